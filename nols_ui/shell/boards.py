"""Still pictures, which may take clicks."""

from __future__ import annotations

from collections.abc import Sequence

from nols_ui.basics.handles import Handle
from nols_ui.basics.markup import Markup, tag
from nols_ui.drawing.canvas import View
from nols_ui.pictures.picture import still_of

from .door import compute
from .mounting import mount, reported


def clicks(key: str, round_name: str, n: int) -> tuple[int, ...]:
    """The elements clicked on a board so far, in order. A new `round_name` starts afresh."""
    state = reported(key)
    return tuple(x for x in state.get("clicks", []) if x in range(n)) if state.get("round") == round_name else ()


def fragment(html: Markup, key: str, round_name: str | None = None, so_far: Sequence[int] = ()) -> None:
    mount("shell/board_component.js", key, {"html": str(html), "round": round_name, "clicks": list(so_far)})


def drawing(svg: Markup, key: str, round_name: str | None = None, so_far: Sequence[int] = ()) -> None:
    html = tag("figure", svg, cls="nols board")
    fragment(html, key, round_name, so_far)


def board(instance: Handle, view: View, key: str, round_name: str | None = None, c: float | None = None) -> None:
    """The instance's picture. With a `round_name`, its elements can be clicked. With a `c`, it shows g's bonus."""
    so_far = clicks(key, round_name, instance.n) if round_name else ()
    drawing(compute("Drawing", still_of, instance, view, c, bool(round_name)), key, round_name, so_far)
