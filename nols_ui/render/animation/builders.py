"""Specs from whole drawings. A figure draws each state from scratch, and what differs between them becomes patches.

Nodes that all drawings share stay in the page, so they keep the focus and can glide from state to state.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape
from typing import Any
from xml.etree.ElementTree import Element, fromstring, tostring

from nols_core.progress import tracked
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import DomPatch

from .interactive import State, interactive_figure, reachable_states, sentence_box, states_after_clicks

#: A state of a slider: its reading, its panels and its sentence.
SliderStop = tuple[str, Sequence[Markup], object]
#: A state of a figure that is stepped through: its panels and its sentence.
FigureStep = tuple[Sequence[Markup], object]


def _written(node: Element) -> str:
    return tostring(node, encoding="unicode", short_empty_elements=False)


def _shape(node: Element) -> object:
    return node.text, [(child.tag, child.tail) for child in node]


def _separate(twins: Sequence[Element], patches: Sequence[DomPatch], key: str) -> None:
    """Moves what differs between these versions of a node into the patches, and leaves the rest in the first."""
    first, varying = twins[0], {}
    differing = [twin for twin in twins if twin.attrib != first.attrib]
    for name in sorted({name for twin in differing for name in (*twin.attrib, *first.attrib)}):
        if len({twin.get(name) for twin in twins}) > 1:
            varying[name] = [twin.get(name) for twin in twins]
            first.attrib.pop(name, None)
    shape = _shape(first)
    if all(_shape(twin) == shape for twin in twins):
        for place, children in enumerate(zip(*twins, strict=True)):
            _separate(children, patches, f"{key}-{place}")
    elif not any(map(len, twins)):
        varying["text"], first.text = [twin.text or "" for twin in twins], None
    else:
        varying["html"] = [escape(twin.text or "") + "".join(map(_written, twin)) for twin in twins]
        first.text, first[:] = None, []
    if varying:
        first.set("data-k", key)
    for name, values in varying.items():
        for patch, value in zip(patches, values, strict=True):
            if value is not None:
                patch[f"{key}.{name}"] = value


def figure_from_drawings(drawings: Sequence[Markup], **told: Any) -> str:
    """`told` has the key_states, the description, and whatever else `interactive_figure` takes."""
    roots, patches = list(map(fromstring, drawings)), [DomPatch() for _ in drawings]
    _separate(roots, patches, "n")
    return interactive_figure(Markup(_written(roots[0])), patches, **told)


def scene(panels: Sequence[Markup], said: object, control: Markup | None = None, tone: str = "") -> Markup:
    """Pictures side by side, then the control, then one sentence. The sentence comes last, as its height may change."""
    shown = tag("div", (tag("div", panel) for panel in panels), cls="panels three" if len(panels) == 3 else "panels")
    return tag("div", shown, control, sentence_box(said, data_s=tone), cls="nols interactive scene")


def labelled_slider(label: str, reading: str, stops: int, **attributes: object) -> Markup:
    slider = tag("input", type="range", min=0, max=stops - 1, aria_label=label, aria_valuetext=reading, **attributes)
    return tag("label", tag("span", f"{label}: ", tag("output", reading)), slider, cls="slider")


def slider_figure(
    label: str, stops: Sequence[SliderStop], key_states: Sequence[str], description: object, **slider: object
) -> str:
    """The `tour` lists readings. `slider` has further attributes for the input."""
    readings = [reading for reading, _, _ in stops]
    drawings = [
        scene(panels, said, labelled_slider(label, reading, len(stops), **slider)) for reading, panels, said in stops
    ]
    return figure_from_drawings(drawings, key_states=list(map(readings.index, key_states)), description=description)


def step_figure(states: Sequence[FigureStep], description: object) -> str:
    """Its tour is all of its steps."""

    def buttons(at: int) -> Markup:
        onward = (at + 1) % len(states)
        back = tag("button", "← Back", type="button", data_go=max(at - 1, 0), aria_disabled=str(not at).lower())
        ahead = tag("button", "Next →" if onward else "Start over", type="button", data_go=onward, cls="main")
        return tag("div", back, tag("span", f"{at + 1} of {len(states)}", cls="soft"), ahead, cls="buttons")

    drawings = [scene(panels, said, buttons(at)) for at, (panels, said) in enumerate(states)]
    return figure_from_drawings(drawings, key_states=range(len(states)), description=description)


def hover_figure(draw: Callable[[int], Markup], count: int, description: object, key_states: Sequence[int] = ()) -> str:
    """For drawings in which `hover_attributes` marks the same `count` things. Its usual tour visits each."""
    return figure_from_drawings(
        [draw(at) for at in range(count)], key_states=key_states or range(count), description=description
    )


def hover_attributes(number: int, shown: int) -> dict[str, object]:
    """The attributes of a node that chooses this state, in the drawing of the state `shown`."""
    return {"data_show": number, "tabindex": 0, "data_s": "on" if number == shown else ""}


def click_figure(
    first: State,
    n: int,
    after: Callable[[State, int], State],
    draw: Callable[[State], Markup],
    key_states: Sequence[int],
    description: object,
) -> str:
    """`after` says where a click on each of the `n` elements leads. The `tour` lists elements to click."""
    states, _, moves = reachable_states(first, n, after)
    drawings = [draw(state) for state in tracked(states)]
    return figure_from_drawings(
        drawings, moves=moves, key_states=states_after_clicks(moves, key_states), description=description
    )
