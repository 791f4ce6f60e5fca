"""Builds interactive figures from whole drawings, one for each state.

A figure's author draws each state from scratch, and what differs between the drawings becomes patches. Nodes that all
drawings share stay in the page, so they keep the focus and can be animated from state to state. A figure is returned as
a spec, which is the JSON text that interactive.py describes.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape
from typing import Any
from xml.etree.ElementTree import Element, fromstring, tostring

from nols_core.progress import tracked
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.patches import DomPatch

from .interactive import State, interactive_figure, reachable_states, sentence_box, states_after_clicks

#: A state of a slider: the value shown beside it, its panels and its sentence.
SliderStop = tuple[str, Sequence[Markup], object]
#: A state of a figure that is stepped through: its panels and its sentence.
FigureStep = tuple[Sequence[Markup], object]


def _to_html(node: Element) -> str:
    return tostring(node, encoding="unicode", short_empty_elements=False)


def _structure(node: Element) -> object:
    """A node's own texts and the names of its children. Where these agree, versions are compared child by child."""
    return node.text, [(child.tag, child.tail) for child in node]


def _inner_html(node: Element) -> str:
    return escape(node.text or "") + "".join(_to_html(child) for child in node)


def _extract_patches(versions: Sequence[Element], patches: Sequence[DomPatch], key: str) -> None:
    """Move what differs between the versions of a node into their patches, and leave the rest in the first version."""
    first = versions[0]
    varying: dict[str, list[str | None]] = {}
    differing = [version for version in versions if version.attrib != first.attrib]
    for name in sorted({name for version in differing for name in (*version.attrib, *first.attrib)}):
        values = [version.get(name) for version in versions]
        if len(set(values)) > 1:
            varying[name] = values
            first.attrib.pop(name, None)
    structure = _structure(first)
    if all(_structure(version) == structure for version in versions):
        for index, child_versions in enumerate(zip(*versions, strict=True)):
            _extract_patches(child_versions, patches, f"{key}-{index}")
    elif all(len(version) == 0 for version in versions):
        varying["text"] = [version.text or "" for version in versions]
        first.text = None
    else:
        varying["html"] = [_inner_html(version) for version in versions]
        first.text = None
        del first[:]
    if varying:
        first.set("data-k", key)
    for name, values in varying.items():
        for patch, value in zip(patches, values, strict=True):
            if value is not None:
                patch[f"{key}.{name}"] = value


def figure_from_drawings(drawings: Sequence[Markup], **options: Any) -> str:
    """A figure with one state for each drawing. The `options` are those of `interactive_figure`."""
    roots = [fromstring(drawing) for drawing in drawings]
    patches = [DomPatch() for _ in drawings]
    _extract_patches(roots, patches, "n")
    return interactive_figure(Markup(_to_html(roots[0])), patches, **options)


def scene(panels: Sequence[Markup], sentence: object, control: Markup | None = None, tone: str = "") -> Markup:
    """One state's drawing: panels side by side, then the control, then the sentence, last as its height may change.

    The `tone` colours the sentence's edge: "accepted", "dependent" (refused) or "end".
    """
    row = tag("div", (tag("div", panel) for panel in panels), cls="panels three" if len(panels) == 3 else "panels")
    return tag("div", row, control, sentence_box(sentence, data_s=tone), cls="nols interactive scene")


def labelled_slider(label: str, reading: str, stop_count: int) -> Markup:
    """A slider that chooses the figure's state. `reading` is its current value as text."""
    slider = tag("input", type="range", min=0, max=stop_count - 1, aria_label=label, aria_valuetext=reading)
    return tag("label", tag("span", f"{label}: ", tag("output", reading)), slider, cls="slider")


def slider_figure(label: str, stops: Sequence[SliderStop], key_states: Sequence[str], description: object) -> str:
    """A figure with a slider. `key_states` names stops by their readings."""
    readings = [reading for reading, _, _ in stops]
    drawings = [
        scene(panels, sentence, labelled_slider(label, reading, len(stops))) for reading, panels, sentence in stops
    ]
    key_indices = [readings.index(reading) for reading in key_states]
    return figure_from_drawings(drawings, key_states=key_indices, description=description)


def _step_buttons(index: int, count: int) -> Markup:
    is_disabled = "true" if index == 0 else "false"
    back = tag("button", "← Back", type="button", data_go=max(index - 1, 0), aria_disabled=is_disabled)
    if index + 1 < count:
        forward = tag("button", "Next →", type="button", data_go=index + 1, cls="main")
    else:
        forward = tag("button", "Start over", type="button", data_go=0, cls="main")
    return tag("div", back, tag("span", f"{index + 1} of {count}", cls="soft"), forward, cls="buttons")


def step_figure(steps: Sequence[FigureStep], description: object) -> str:
    """A figure with Back and Next buttons. Every step is a key state."""
    drawings = [
        scene(panels, sentence, _step_buttons(index, len(steps))) for index, (panels, sentence) in enumerate(steps)
    ]
    return figure_from_drawings(drawings, key_states=range(len(steps)), description=description)


def hover_figure(draw: Callable[[int], Markup], count: int, description: object, key_states: Sequence[int] = ()) -> str:
    """A figure whose `count` states are chosen by pointing. By default, all of them are key states.

    `draw` draws a state, and gives `hover_attributes` to the nodes that can be pointed at.
    """
    drawings = [draw(state) for state in range(count)]
    return figure_from_drawings(drawings, key_states=key_states or range(count), description=description)


def hover_attributes(state: int, shown: int) -> dict[str, object]:
    """The attributes of a node that chooses `state` when pointed at, in the drawing of the state `shown`."""
    return {"data_show": state, "tabindex": 0, "data_s": "on" if state == shown else ""}


def click_figure(
    first: State,
    n: int,
    after_click: Callable[[State, int], State],
    draw: Callable[[State], Markup],
    key_clicks: Sequence[int],
    description: object,
) -> str:
    """A figure in which `n` elements can be clicked. `after_click` gives the state that a click leads to.

    The key states are the `first`, and those reached by clicking the elements `key_clicks` in order.
    """
    states, _, moves = reachable_states(first, n, after_click)
    drawings = [draw(state) for state in tracked(states)]
    key_states = states_after_clicks(moves, key_clicks)
    return figure_from_drawings(drawings, moves=moves, key_states=key_states, description=description)
