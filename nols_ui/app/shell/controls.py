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

from nols_ui.common.parameters import Element, ElementSet, Parameter

from .session import current_session
from .widgets import draw_widget


def widget(name: str, on_change: Callable[[Any], None] | None = None, **overrides: Any) -> Any:
    """Draws the widget of this parameter, and returns its value.

    `overrides` replace fields of the parameter that depend on what the page shows, such as `default` or `high`.
    `on_change` is called with each new value, as an action.
    """
    link = current_session().link
    page = link.page
    parameter = _parameter(name, overrides)

    def change(new_value: Any) -> None:
        link.set_parameter(page, name, parameter.link_text(new_value))
        if on_change:
            on_change(new_value)

    current = parameter.read(link.parameters)
    draw_widget(parameter, f"{page}: {name}", current, change)
    return current


def value(name: str, **overrides: Any) -> Any:
    """The value of this parameter, without drawing its widget."""
    return _parameter(name, overrides).read(current_session().link.parameters)


def set_value(name: str, new_value: Any, **overrides: Any) -> None:
    """Changes a parameter. Call it from an action, such as a button's."""
    link = current_session().link
    if name in link.table:  # or else the student has left the page meanwhile
        link.set_parameter(link.page, name, _parameter(name, overrides).link_text(new_value))


def link_text(name: str) -> str | None:
    """This parameter as the link spells it, or None if the link does not have it."""
    return current_session().link.parameters.get(name)


def problems() -> list[str]:
    """A sentence for each value in the link that its parameter does not take."""
    link = current_session().link
    sentences = [_parameter(parameter.name, {}).problem(link.parameters) for parameter in link.table]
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
    parameter = session.link.table[name]
    if isinstance(parameter, Element | ElementSet):
        parameter = replace(parameter, among=range(session.workspace.instance.n))
    return replace(parameter, **overrides) if overrides else parameter
