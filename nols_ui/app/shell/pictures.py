"""Still pictures, which may take clicks."""

from __future__ import annotations

from collections.abc import Sequence

from nols_ui.common.handles import Handle
from nols_ui.common.markup import Markup, tag
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.canvas import PictureState

from .compute import compute
from .mounting import mount, reported


def clicked_elements(key: str, round_name: str, n: int) -> tuple[int, ...]:
    """The elements clicked on a board so far, in order. A new `round_name` starts afresh."""
    state = reported(key)
    return tuple(x for x in state.get("clicks", []) if x in range(n)) if state.get("round") == round_name else ()


def show_html(
    html: Markup, key: str, description: str = "", round_name: str | None = None, so_far: Sequence[int] = ()
) -> None:
    tools = {"name": key, "description": str(description)}
    data = {"html": str(html), "tools": tools, "round": round_name, "clicks": list(so_far)}
    mount("app/shell/picture_component.js", key, data)


def show_drawing(
    svg: Markup, key: str, description: str = "", round_name: str | None = None, so_far: Sequence[int] = ()
) -> None:
    show_html(tag("figure", svg, cls="nols board"), key, description, round_name, so_far)


def show_instance(
    instance: Handle, view: PictureState, key: str, round_name: str | None = None, c: float | None = None
) -> None:
    """The instance's picture. With a `round_name`, its elements can be clicked. With a `c`, it shows g's bonus."""
    so_far = clicked_elements(key, round_name, instance.n) if round_name else ()
    picture = compute("Drawing", static_picture, instance, view, c, bool(round_name))
    show_drawing(picture, key, compute("Describing", describe_instance, instance, view.chosen), round_name, so_far)
