"""Streamlit's widgets, made to show a value of the session and to request changes to it.

A page does not call these for its own controls. It declares a parameter, and calls `controls.widget`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import Any

import streamlit as st

from nols_ui.common.handles import Handle
from nols_ui.common.parameters import Boolean, Choice, Element, ElementSet, Integer, MultipleChoice, Number, Parameter

from .compute import Stopped, start_again
from .session import current_session

#: Every option of a list travels to the browser at every rerun. A longer list takes typed names too.
MAX_OPTIONS = 2_000

OnChange = Callable[[Any], None]


def draw_widget(parameter: Parameter, key: str, value: Any, on_change: OnChange) -> None:
    """Draws the widget for this type of parameter, showing `value`. `on_change` gets each new value, as an action."""
    common: dict[str, Any] = {
        "label": parameter.label,
        "help": parameter.help,
        "label_visibility": "collapsed" if parameter.hide_label else "visible",
    }
    if isinstance(parameter, Integer | Number):
        _number_box(parameter, key, value, on_change, common)
    elif isinstance(parameter, Boolean):
        switch = st.toggle if parameter.style == "toggle" else st.checkbox
        switch(**common, **bind(key, value, on_change))
    elif isinstance(parameter, Choice):
        _choice(parameter, key, value, on_change, common)
    elif isinstance(parameter, MultipleChoice):
        _multiple_choice(parameter, key, value, on_change, common)
    elif isinstance(parameter, Element):
        _element_list(parameter, key, value, on_change, common)
    elif isinstance(parameter, ElementSet):
        _element_set(parameter, key, value, on_change, common)
    else:
        raise TypeError(f"A {type(parameter).__name__} parameter has no widget.")


def bind(key: str, value: Any, on_change: OnChange, decode: Callable[[Any], Any] | None = None) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and request `on_change` with each new value.

    After a lost connection, the student's first change reaches a new session, which has no callback for it yet. It is
    then taken from what the browser sent. `decode` turns that into the widget's value, where the two differ.
    """
    session = current_session()
    if key in session.recovered_widgets:
        sent = session.recovered_widgets.pop(key)
        recovered = decode(sent) if decode else sent
        if recovered != value:
            session.request(on_change, recovered)
            value = recovered
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: session.request(on_change, st.session_state[key])}


def button(label: str, action: Callable[[], None], key: str | None = None, **appearance: Any) -> None:
    """A button that requests an action, even if it is pressed while the connection is lost."""
    session = current_session()
    key = key or f"do {label}"
    if session.recovered_widgets.pop(key, False):
        session.request(action)
    st.button(label, key, on_click=session.request, args=(action,), **appearance)


def offer_restart(stopped: Stopped) -> None:
    """Says what was stopped, beside a button that starts it again."""
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.text(f"You stopped this before it finished: {stopped}.")
        button("Start again", start_again, f"restart {stopped}")


def element_options(instance: Handle, chosen: Sequence[str]) -> dict[str, Any]:
    """The arguments that make a list offer the instance's elements, with the `chosen` ones among them."""
    names = dict.fromkeys([*instance.elements[:MAX_OPTIONS], *chosen])
    return {"options": list(names), "accept_new_options": instance.n > MAX_OPTIONS}


def _number_box(parameter: Integer | Number, key: str, value: Any, on_change: OnChange, common: dict[str, Any]) -> None:
    number_type: Callable[[float], Any] = int if isinstance(parameter, Integer) else float

    def as_number_type(number: float | None) -> float | None:
        return None if number is None else number_type(number)

    # `bind` supplies the value. This only says whether the box may be emptied, which takes None.
    initial: Any = None if parameter.default is None else "min"
    st.number_input(
        min_value=number_type(parameter.low),
        max_value=number_type(parameter.high),
        value=initial,
        step=number_type(parameter.step),
        format=parameter.number_format if isinstance(parameter, Number) else None,
        placeholder=parameter.placeholder,
        width=parameter.width,
        **common,
        **bind(key, as_number_type(value), on_change, decode=as_number_type),
    )


def _keys_of(labels: Sequence[str], options: Mapping[str, str]) -> list[str]:
    """The browser knows options only by their labels."""
    keys = {label: key for key, label in options.items()}
    return [keys[label] for label in labels if label in keys]


def _choice(parameter: Choice, key: str, value: str | None, on_change: OnChange, common: dict[str, Any]) -> None:
    def decode(sent: str | list[str]) -> str | None:
        keys = _keys_of(sent if isinstance(sent, list) else [sent], parameter.options)
        return keys[0] if keys else value

    def choose(choice: str | None) -> None:
        if choice in parameter.options:  # the options may have changed since the browser drew them
            on_change(choice)

    arguments = common | bind(key, value, choose, decode)
    arguments["options"] = list(parameter.options)
    arguments["format_func"] = parameter.options.__getitem__
    if parameter.style == "segments":
        st.segmented_control(required=True, wrap=True, **arguments)
    elif parameter.style == "radio":
        st.radio(horizontal=True, captions=parameter.captions, **arguments)
    else:
        # `bind` supplies the value. This only says whether the list may show no choice, which takes None.
        index = None if value is None else 0
        st.selectbox(index=index, placeholder=parameter.placeholder, width=parameter.width, **arguments)


def _multiple_choice(
    parameter: MultipleChoice, key: str, value: Sequence[str], on_change: OnChange, common: dict[str, Any]
) -> None:
    options = parameter.options

    def choose(keys: list[str]) -> None:
        on_change(tuple(keys))

    def decode(labels: list[str] | None) -> list[str]:
        return _keys_of(labels or [], options)

    st.multiselect(
        options=list(options),
        format_func=options.__getitem__,
        placeholder=parameter.placeholder,
        width=parameter.width,
        **common,
        **bind(key, list(value), choose, decode),
    )


def _element_list(parameter: Element, key: str, value: int | None, on_change: OnChange, common: dict[str, Any]) -> None:
    workspace = current_session().workspace
    instance = workspace.instance
    among = parameter.among or ()
    offered = list(islice(among, MAX_OPTIONS))
    if value is not None and value not in offered:
        offered.append(value)

    def choose(name: str | None) -> None:
        if name is not None and workspace.instance is instance:
            on_change(instance.indices([name], parameter.label)[0])

    st.selectbox(
        options=instance.names(offered),
        accept_new_options=len(among) > MAX_OPTIONS,
        width=parameter.width,
        **common,
        **bind(_for_instance(key, instance), None if value is None else instance.elements[value], choose),
    )


def _element_set(parameter: ElementSet, key: str, value: Any, on_change: OnChange, common: dict[str, Any]) -> None:
    workspace = current_session().workspace
    instance = workspace.instance
    chosen = instance.names(value)

    def choose(names: list[str]) -> None:
        if workspace.instance is instance:
            on_change(instance.indices(names, parameter.label))

    st.multiselect(
        max_selections=parameter.max_size,
        select_all=False,
        placeholder=parameter.placeholder or "nothing",
        width=parameter.width,
        **element_options(instance, chosen),
        **common,
        **bind(_for_instance(key, instance), chosen, choose),
    )


def _for_instance(key: str, instance: Handle) -> str:
    """Each instance gets a widget of its own, so that names from a browser that is behind never reach another."""
    return f"{key}-{instance.fingerprint[:12]}"
