"""Widgets for the shared settings. Each shows the session's value and requests changes to it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from typing import Any, TypeVar

import streamlit as st

from nols_core import InstanceError
from nols_core.colours import MAX_COLOURS
from nols_core.search import TOLERANCE
from nols_core.sets import Set
from nols_ui.common.algorithms import ALGORITHM_STYLES, VARIANTS
from nols_ui.common.formatting import num
from nols_ui.common.handles import Handle
from nols_ui.common.markup import tag
from nols_ui.common.settings import Settings

from .compute import Stopped, compute, start_again
from .jobs import checked_start
from .state import Workspace, current
from .text import note

N = TypeVar("N", int, float)
_WHOLE_NUMBERS = ("seed", "samples", "colours", "address-rank")
MAX_OPTIONS = 2_000  # every option travels to the browser at every rerun

ABOUT_SEEDS = "The same seed gives the same random draws."


def _inherited(key: str, value: Any, labels: Mapping[Any, str] | None) -> Any:
    """What the widget showed when this session took over from a lost one, or else `value`."""
    sent = (current().inherited or {}).pop(key, value)
    if labels and sent is not value:
        label = sent[0] if isinstance(sent, list) and sent else sent
        return next((option for option, text in labels.items() if text == label), value)
    # A number comes as a float, whatever its box takes.
    return int(sent) if isinstance(sent, float) and key in _WHOLE_NUMBERS else sent


def bound(
    key: str, value: Any, changed: Callable[[Any], None], labels: Mapping[Any, str] | None = None
) -> dict[str, Any]:
    """Widget arguments that show `value` and request changes. `labels` are those of the widget's options."""
    work = current()
    # A change that a new session meets first has no callback yet.
    if (shown := _inherited(key, value, labels)) != value:
        work.request(changed, shown)
    st.session_state[key] = shown
    return {"key": key, "on_change": lambda: work.request(changed, st.session_state[key])}


def action(label: str, change: Callable[[], None], key: str | None = None, **looks: Any) -> None:
    """A button that requests a change."""
    work, key = current(), key or f"do {label}"
    if _inherited(key, False, None):
        work.request(change)
    st.button(label, key, on_click=work.request, args=(change,), **looks)


def offer_restart(stopped: Stopped) -> None:
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.text(f"You stopped this before it finished: {stopped}.")
        action("Start again", start_again, f"restart {stopped}")


def _setting(work: Workspace, name: str, labels: Mapping[Any, str] | None = None) -> dict[str, Any]:
    return bound(name, getattr(work.settings, name), lambda value: work.set(**{name: value}), labels)


def algorithm(work: Workspace, **looks: Any) -> None:
    own = work.settings.variant
    variants = VARIANTS | {own.key: own}
    names = {key: variant.name for key, variant in variants.items()}

    def changed(key: str) -> None:
        if key in variants:
            work.set(**asdict(variants[key]))

    st.selectbox(
        "Algorithm", names, format_func=names.__getitem__, **bound("algorithm", own.key, changed, names), **looks
    )


def given_c(work: Workspace) -> None:
    curvature = num(work.curvature, 3)
    st.number_input(
        "c given to the algorithm",
        0.0,
        1.0,
        None,
        0.05,
        "%g",
        placeholder=f"{curvature} (the curvature)",
        help=f"The curvature for which g is made. Leave it empty to use the instance's own, which is {curvature}.",
        **_setting(work, "c"),
    )


def epsilon(work: Workspace) -> None:
    help = (
        "It is taken off the guarantee. A swap must raise the score by a smaller share, which grows with ε and "
        "shrinks with the rank."
    )
    st.number_input("ε (tolerance)", 0.0, 1.0, step=0.01, format="%g", help=help, **_setting(work, "epsilon"))


def seed(work: Workspace) -> None:
    st.number_input("Seed", 0, 2**31, help=ABOUT_SEEDS, **_setting(work, "seed"))


def _elements(instance: Handle, shown: Sequence[str]) -> dict[str, Any]:
    """A box's arguments for choosing elements. Of a long list it offers the first part, and takes any name typed."""
    listed = dict.fromkeys([*instance.elements[:MAX_OPTIONS], *shown])
    return {"options": list(listed), "accept_new_options": instance.n > MAX_OPTIONS}


def start(work: Workspace) -> None:
    instance = work.instance

    def changed(names: list[str]) -> None:
        if work.instance is not instance:
            return
        try:
            work.set(start=compute("Checking the starting set", checked_start, instance, tuple(names)))
            work.refused = None
        except InstanceError as error:
            work.refused = tuple(names), f"{error} The run keeps its last valid start."

    shown = list(work.refused[0] if work.refused else work.settings.start)
    usual = f"built by greedy on {ALGORITHM_STYLES[work.settings.algorithm].climbs}"
    st.multiselect(
        "Starting base",
        placeholder=usual if "start" in work.settings.record.options else "not used by this algorithm",
        select_all=False,
        **_elements(instance, shown),
        **bound("start", shown, changed),
    )


def own_options(work: Workspace) -> None:
    """The settings that only some algorithms have."""
    settings, options = work.settings, work.settings.record.options
    if "colours" in options:
        st.number_input("Colours, L", 1, MAX_COLOURS, **_setting(work, "colours"))
    if "seed" not in options:
        return
    with st.popover("Sampling" if "samples" in options else "Seed"):
        if "sampling" in options:
            st.toggle("Sample g in the inner runs", **_setting(work, "sampling"))
        if settings.samples_g:
            st.number_input(
                "Samples per estimate, N",
                1,
                None,
                None,
                placeholder="the paper's N",
                **_setting(work, "samples"),
            )
        if settings.samples_g or "samples" not in options:
            seed(work)


def warnings(work: Workspace, runs: Sequence[Settings]) -> None:
    curvature = work.curvature
    if work.refused:
        note(work.refused[1], tone="error")
    elif work.c < curvature - TOLERANCE:
        said = f"The c given, {num(work.c, 4)}, is below the instance's curvature, {num(curvature, 4)}"
        if not runs or any("c" in run.record.options for run in runs):
            note(
                f"{said}, so for an algorithm that uses it the app treats the guarantee as void. It may still "
                "hold: the paper needs the curvature only between independent sets.",
                tone="error",
            )
        else:
            note(f"{said}. The algorithm shown does not use that c, so its run and its guarantee are unchanged.")


def row(work: Workspace, *controls: Callable[[Workspace], None], runs: Sequence[Settings] = ()) -> None:
    """Controls side by side, then what is wrong with them for the `runs` shown. On a phone they are folded away."""
    widths: dict[object, int] = {algorithm: 230, given_c: 220, epsilon: 125, start: 240}
    with st.container(key="settings"):
        st.html(tag("details", tag("summary", "Settings"), cls="nols fold"))
        with st.container(horizontal=True, vertical_alignment="bottom", key="folded"):
            for control in controls:
                with st.container(width=widths.get(control, 150)):
                    control(work)
        warnings(work, runs)


def pick_set(label: str, work: Workspace, default: Set, key: str, most: int | None = None) -> Set:
    """Any set of the instance's elements. A new instance or default resets it."""
    instance = work.instance
    key = f"{key}-{instance.fingerprint[:12]}-{hash(default)}"
    shown = instance.names(default)
    boxed = _elements(instance, shown)
    names = st.multiselect(
        label, default=shown, key=key, max_selections=most, select_all=False, placeholder="nothing", **boxed
    )
    return instance.indices(names, label)


def pick_element(label: str, instance: Handle, among: Sequence[int], default: int | None = None) -> int | None:
    """One of the elements `among`; None if there is none."""
    offered = instance.names(dict.fromkeys([*among[:MAX_OPTIONS], *([] if default is None else [default])]))
    index = 0 if default is None else offered.index(instance.elements[default])
    name = st.selectbox(label, offered, index, accept_new_options=len(among) > MAX_OPTIONS)
    return None if name is None else instance.indices([name], label)[0]


def in_address(name: str, options: Collection[str]) -> str:
    """The option that the address names under `name`, or else the first."""
    chosen = st.query_params.get(name, "")
    return chosen if chosen in options else next(iter(options), "")


def to_address(name: str, value: object) -> None:
    """For a request: keep one of a page's own choices in the address, ahead of the instance."""
    current().choices[name] = str(value)


def addressed(
    name: str, value: Any, labels: Mapping[Any, str] | None = None, then: Callable[[Any], None] | None = None
) -> dict[str, Any]:
    """Widget arguments that show `value` and keep changes in the address. `then` hears of each change."""

    def changed(new: Any) -> None:
        to_address(name, new)
        if then:
            then(new)

    return bound(f"address-{name}", value, changed, labels)


def number_in_address(name: str, default: N, low: N, high: N) -> N:
    with suppress(ValueError):
        if low <= (value := type(default)(st.query_params.get(name, default))) <= high:
            return value
    return default


def view_switch(
    name: str, options: Mapping[str, str], chosen: str, switched: Callable[[str], None] | None = None
) -> None:
    """A choice between the parts of a page, kept in the address under `name`."""
    shown = addressed(name, chosen, options, switched)
    st.segmented_control(
        name.capitalize(),
        list(options),
        format_func=options.__getitem__,
        required=True,
        wrap=True,
        label_visibility="collapsed",
        **shown,
    )
