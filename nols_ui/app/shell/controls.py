"""A page's own controls. Each is a parameter in the page's table, so that the link always holds its value.

    PARAMETERS = ParameterTable(Integer("count", default=50, low=1, high=1000, label="Instances"))

    with page("Ratios", PARAMETERS):
        count = controls.widget("count")

nols_ui/common/parameters.py has the types. The settings that all pages share are in settings_controls.py.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from nols_ui.common.parameters import Element, ElementSet, Parameter

from .session import current_session
from .widgets import draw_widget


def widget(name: str, on_change: Callable[[Any], None] | None = None, **overrides: Any) -> Any:
    """Draws the widget of this parameter, and returns its value.

    `overrides` replace fields of the parameter that depend on what the page shows, such as `default` or `high`.
    `on_change` is called with each new value, as an action.
    """
    link_state = current_session().link_state
    page = link_state.page
    parameter = _parameter(name, overrides)
    st.session_state["drawn parameters"][name] = parameter

    def change(new_value: Any) -> None:
        link_state.set_parameter(page, name, parameter.link_text(new_value))
        if on_change:
            on_change(new_value)

    current = parameter.read(link_state.parameters)
    draw_widget(parameter, f"{page}: {name}", current, change)
    return current


def value(name: str, **overrides: Any) -> Any:
    """The value of this parameter, without drawing its widget."""
    return _parameter(name, overrides).read(current_session().link_state.parameters)


def set_value(name: str, new_value: Any, **overrides: Any) -> None:
    """Changes a parameter. Call it from an action, such as a button's."""
    link_state = current_session().link_state
    if name in link_state.table:  # or else the student has left the page meanwhile
        link_state.set_parameter(link_state.page, name, _parameter(name, overrides).link_text(new_value))


def text_in_link(name: str) -> str | None:
    """This parameter as the link spells it, or None if the link does not have it."""
    return current_session().link_state.parameters.get(name)


def start_page() -> None:
    """Forgets the widgets of the page's last run."""
    st.session_state["drawn parameters"] = {}


def problems() -> list[str]:
    """A sentence for each value in the link that is not valid. Call it last, since a widget may narrow what is."""
    link_state = current_session().link_state
    parameters = {parameter.name: _parameter(parameter.name, {}) for parameter in link_state.table}
    parameters |= st.session_state["drawn parameters"]
    sentences = [parameter.problem(link_state.parameters) for parameter in parameters.values()]
    return [sentence for sentence in sentences if sentence]


@dataclass(frozen=True)
class LinkedSlider:
    """Ties the slider inside an interactive figure to a parameter. Give it to `show_figure`."""

    name: str
    #: The parameter's value at each stop of the slider.
    stops: Sequence[float]
    #: The value while the link has none, where the table leaves that open. With neither, the figure decides.
    default: float | None = None

    @property
    def index(self) -> int | None:
        """The stop that is nearest to the parameter's value."""
        wanted = value(self.name, **self._overrides)
        if wanted is None:
            return None
        return min(range(len(self.stops)), key=lambda index: abs(self.stops[index] - wanted))

    @property
    def value(self) -> float:
        """The value at that stop. Only a slider with a default always has one."""
        assert self.index is not None
        return self.stops[self.index]

    def move_to(self, index: int) -> None:
        if 0 <= index < len(self.stops):
            set_value(self.name, self.stops[index], **self._overrides)

    @property
    def _overrides(self) -> dict[str, Any]:
        return {} if self.default is None else {"default": self.default}


def _parameter(name: str, overrides: dict[str, Any]) -> Parameter:
    session = current_session()
    parameter = session.link_state.table[name]
    if isinstance(parameter, Element | ElementSet):
        parameter = replace(parameter, among=range(session.workspace.instance.n))
    return replace(parameter, **overrides) if overrides else parameter
