"""Decks from whole drawings. A figure draws each state from scratch, and what differs between them becomes paints.

Nodes that all drawings share stay in the page, so they keep the focus and can glide from state to state.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape
from typing import Any
from xml.etree.ElementTree import Element, fromstring, tostring

from nols_core.progress import tracked
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import Paint

from .interactive import State, deck, reachable, sentence_box, tour_by_clicks

#: A state of a slider: its reading, its panels and its sentence.
Stop = tuple[str, Sequence[Markup], object]
#: A state of a figure that is stepped through: its panels and its sentence.
Step = tuple[Sequence[Markup], object]


def _written(node: Element) -> str:
    return tostring(node, encoding="unicode", short_empty_elements=False)


def _shape(node: Element) -> object:
    return node.text, [(child.tag, child.tail) for child in node]


def _separate(twins: Sequence[Element], paints: Sequence[Paint], key: str) -> None:
    """Moves what differs between these versions of a node into the paints, and leaves the rest in the first."""
    first, varying = twins[0], {}
    differing = [twin for twin in twins if twin.attrib != first.attrib]
    for name in sorted({name for twin in differing for name in (*twin.attrib, *first.attrib)}):
        if len({twin.get(name) for twin in twins}) > 1:
            varying[name] = [twin.get(name) for twin in twins]
            first.attrib.pop(name, None)
    shape = _shape(first)
    if all(_shape(twin) == shape for twin in twins):
        for place, children in enumerate(zip(*twins, strict=True)):
            _separate(children, paints, f"{key}-{place}")
    elif not any(map(len, twins)):
        varying["text"], first.text = [twin.text or "" for twin in twins], None
    else:
        varying["html"] = [escape(twin.text or "") + "".join(map(_written, twin)) for twin in twins]
        first.text, first[:] = None, []
    if varying:
        first.set("data-k", key)
    for name, values in varying.items():
        for paint, value in zip(paints, values, strict=True):
            if value is not None:
                paint[f"{key}.{name}"] = value


def flipbook(drawings: Sequence[Markup], **told: Any) -> str:
    """`told` has the tour, the description, and whatever else `deck` takes."""
    roots, paints = list(map(fromstring, drawings)), [Paint() for _ in drawings]
    _separate(roots, paints, "n")
    return deck(Markup(_written(roots[0])), paints, **told)


def scene(panels: Sequence[Markup], said: object, control: Markup | None = None, tone: str = "") -> Markup:
    """Pictures side by side, then the control, then one sentence. The sentence comes last, as its height may change."""
    shown = tag("div", (tag("div", panel) for panel in panels), cls="panels three" if len(panels) == 3 else "panels")
    return tag("div", shown, control, sentence_box(said, data_s=tone), cls="nols live flipbook")


def knob(label: str, reading: str, stops: int, **attributes: object) -> Markup:
    slider = tag("input", type="range", min=0, max=stops - 1, aria_label=label, aria_valuetext=reading, **attributes)
    return tag("label", tag("span", f"{label}: ", tag("output", reading)), slider, cls="knob")


def sliding(label: str, stops: Sequence[Stop], tour: Sequence[str], description: object, **slider: object) -> str:
    """The `tour` lists readings. `slider` has further attributes for the input."""
    readings = [reading for reading, _, _ in stops]
    drawings = [scene(panels, said, knob(label, reading, len(stops), **slider)) for reading, panels, said in stops]
    return flipbook(drawings, tour=list(map(readings.index, tour)), description=description)


def stepping(states: Sequence[Step], description: object) -> str:
    """Its tour is all of its steps."""

    def buttons(at: int) -> Markup:
        onward = (at + 1) % len(states)
        back = tag("button", "← Back", type="button", data_go=max(at - 1, 0), aria_disabled=str(not at).lower())
        ahead = tag("button", "Next →" if onward else "Start over", type="button", data_go=onward, cls="main")
        return tag("div", back, tag("span", f"{at + 1} of {len(states)}", cls="soft"), ahead, cls="buttons")

    drawings = [scene(panels, said, buttons(at)) for at, (panels, said) in enumerate(states)]
    return flipbook(drawings, tour=range(len(states)), description=description)


def pointing(draw: Callable[[int], Markup], count: int, description: object, tour: Sequence[int] = ()) -> str:
    """For drawings in which `pointable` marks the same `count` things. Its usual tour visits each."""
    return flipbook([draw(at) for at in range(count)], tour=tour or range(count), description=description)


def pointable(number: int, shown: int) -> dict[str, object]:
    """The attributes of a node that chooses this state, in the drawing of the state `shown`."""
    return {"data_show": number, "tabindex": 0, "data_s": "on" if number == shown else ""}


def clicking(
    first: State,
    n: int,
    after: Callable[[State, int], State],
    draw: Callable[[State], Markup],
    tour: Sequence[int],
    description: object,
) -> str:
    """`after` says where a click on each of the `n` elements leads. The `tour` lists elements to click."""
    states, _, moves = reachable(first, n, after)
    drawings = [draw(state) for state in tracked(states)]
    return flipbook(drawings, moves=moves, tour=tour_by_clicks(moves, tour), description=description)
