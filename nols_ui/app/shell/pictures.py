"""Static pictures on a page. One may take clicks on its elements, which the server then answers."""

from __future__ import annotations

from collections.abc import Sequence

from nols_ui.common.handles import Handle
from nols_ui.common.markup import Markup, tag
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState

from .compute import compute
from .mount import component_state, mount


def clicked_elements(key: str, click_series: str, n: int) -> tuple[int, ...]:
    """The elements clicked in a picture so far, in order. A new name for the `click_series` starts afresh."""
    state = component_state(key)
    if state.get("clickSeries") != click_series:
        return ()
    return tuple(x for x in state.get("clicks", []) if x in range(n))


def show_html(
    html: Markup, key: str, description: str = "", click_series: str | None = None, clicks: Sequence[int] = ()
) -> None:
    """HTML with its description and save buttons. With a `click_series`, it takes further `clicks` on its elements."""
    tools = {"name": key, "description": str(description)}
    data = {"html": str(html), "tools": tools, "clickSeries": click_series, "clicks": list(clicks)}
    mount("app/shell/picture_component.js", key, data)


def show_drawing(svg: Markup, key: str, description: str = "") -> None:
    show_html(_as_figure(svg), key, description)


def show_instance(
    instance: Handle, state: PictureState, key: str, click_series: str | None = None, c: float | None = None
) -> None:
    """The instance's picture. With a `click_series`, its elements can be clicked. With a `c`, it shows what g adds."""
    clicks = clicked_elements(key, click_series, instance.n) if click_series else ()
    svg = compute("Drawing", static_picture, instance, state, c, bool(click_series))
    description = compute("Describing", describe_instance, instance, state.chosen)
    show_html(_as_figure(svg), key, description, click_series, clicks)


def _as_figure(svg: Markup) -> Markup:
    return tag("figure", svg, cls="nols static-picture")
