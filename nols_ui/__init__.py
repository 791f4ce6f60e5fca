"""The app and the command line. `show` is the one public name; the rest is in `nols_core`, the flags and the links."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nols_core import Instance, Result

    from .views.player.notebook import NotebookPlayer

__all__ = ["show"]


def show(what: Result | Instance, height: int = 680) -> NotebookPlayer:
    """The player for a run, or for Algorithm 1 on an instance. A notebook displays it, and it works offline."""
    from .views.player.notebook import (
        player_of,  # every worker and command imports this package, and few need the player
    )

    return player_of(what, height)
