"""Widgets for the shared settings. Each shows the session's value and writes changes back to it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from nols_core import ALGORITHMS, InstanceError
from nols_core.algorithms import STARTABLE
from nols_core.search import TOLERANCE
from nols_core.sets import Set

from ..words import ALGORITHM_NAMES, num
from .state import Work
from .text import note

N = TypeVar("N", int, float)


def bound(key: str, value: Any, changed: Callable[[Any], None]) -> dict[str, Any]:
    """Widget arguments that show `value` and report changes."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: changed(st.session_state[key])}


def _setting(work: Work, name: str) -> dict[str, Any]:
    return bound(name, getattr(work.settings, name), lambda value: work.set(**{name: value}))


def algorithm(work: Work) -> None:
    options = [a for a in ALGORITHMS if a != "optimum" or a == work.settings.algorithm]
    st.selectbox("Algorithm", options, format_func=ALGORITHM_NAMES.__getitem__, **_setting(work, "algorithm"))


def given_c(work: Work) -> None:
    curvature = num(work.instance.objective.curvature, 3)
    st.number_input(
        "c given to the algorithm",
        0.0,
        1.0,
        None,
        0.05,
        "%g",
        placeholder=f"{curvature} (the curvature)",
        help=f"Leave it empty to use the instance's curvature, which is {curvature}.",
        **_setting(work, "c"),
    )


def epsilon(work: Work) -> None:
    help = "A swap must raise the potential by the share ε₁ = ε/(r·Hᵣ). The guarantee loses ε."
    st.number_input("ε (tolerance)", 0.0, 1.0, step=0.01, format="%g", help=help, **_setting(work, "epsilon"))


def seed(work: Work) -> None:
    st.number_input("Seed", 0, 2**31, **_setting(work, "seed"))


def start(work: Work) -> None:
    def changed(names: list[str]) -> None:
        try:
            members = work.instance.independent(names, "The starting set")
            work.refused = None
            work.set(start=tuple(work.instance.names(members)))
        except InstanceError as error:
            work.refused = names, f"{error} The run keeps its last valid start."

    shown = work.refused[0] if work.refused else list(work.settings.start)
    unused = work.settings.algorithm not in STARTABLE
    st.multiselect(
        "Starting base",
        work.instance.elements,
        placeholder="not used by this algorithm" if unused else "chosen by greedy",
        select_all=False,
        **bound("start", shown, changed),
    )


def randomness(work: Work) -> None:
    """The settings that only some algorithms have."""
    settings = work.settings
    if not (settings.repeats or settings.algorithm in ("sampled", "continuous-greedy")):
        return
    with st.popover("Sampling" if settings.algorithm != "continuous-greedy" else "Seed"):
        if settings.repeats:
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
        if settings.samples_g or settings.algorithm == "continuous-greedy":
            seed(work)


def warnings(work: Work) -> None:
    curvature = work.instance.objective.curvature
    if work.refused:
        note(work.refused[1], tone="error")
    elif work.c < curvature - TOLERANCE:
        said = f"The c given to the algorithm, {num(work.c, 4)}, is below the instance's curvature, {num(curvature, 4)}"
        note(said, ", so the guarantee ρ(c) is void.", tone="error")


def row(work: Work, *controls: Callable[[Work], None]) -> None:
    """Controls side by side, then whatever is wrong with them."""
    widths: dict[object, int] = {algorithm: 200, given_c: 220, epsilon: 125, start: 240}
    with st.container():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for control in controls:
                with st.container(width=widths.get(control, 150)):
                    control(work)
            if algorithm in controls:
                randomness(work)
        warnings(work)


def pick_set(label: str, work: Work, default: Set, key: str, most: int | None = None) -> Set:
    """Any set of the instance's elements. A new instance or default resets it."""
    instance = work.instance
    key = f"{key}-{instance.fingerprint[:12]}-{hash(default)}"
    names = st.multiselect(
        label,
        instance.elements,
        instance.names(default),
        key=key,
        max_selections=most,
        select_all=False,
        placeholder="nothing",
    )
    return instance.indices(names)


def in_address(name: str, options: Collection[str]) -> str:
    """The option that the address names under `name`, or else the first."""
    chosen = st.query_params.get(name, "")
    return chosen if chosen in options else next(iter(options), "")


def to_address(name: str, value: object) -> None:
    """Keep one of a page's own choices in the address, ahead of the instance."""
    others = {key: text for key, text in st.query_params.items() if key not in (name, "step")}
    st.query_params.from_dict({name: str(value)} | others)


def addressed(name: str, value: Any) -> dict[str, Any]:
    """Widget arguments that show `value` and keep changes in the address."""
    return bound(f"address-{name}", value, partial(to_address, name))


def number_in_address(name: str, default: N, low: N, high: N) -> N:
    with suppress(ValueError):
        if low <= (value := type(default)(st.query_params.get(name, default))) <= high:
            return value
    return default


def view_switch(name: str, options: Mapping[str, str]) -> None:
    """A choice between the parts of a page, kept in the address under `name`."""
    shown = addressed(name, in_address(name, options))
    st.segmented_control(
        name.capitalize(),
        list(options),
        format_func=options.__getitem__,
        required=True,
        wrap=True,
        label_visibility="collapsed",
        **shown,
    )
