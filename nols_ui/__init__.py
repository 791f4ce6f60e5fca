"""The app and the command line. `show` is the one public name; the rest is in `nols_core`, the flags and the links."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nols_core import Instance, Result

    from .views.player.notebook import NotebookPlayer

__all__ = ["show"]


def show(what: Result | Instance, height: int = 680) -> NotebookPlayer:
    """Show a run in the player, step by step. A notebook displays the result, with no server or network.

    Parameters
    ----------
    what : Result or Instance
        A result of `nols_core.solve`, to replay that run; or an instance, to run Algorithm 1 on it, from its
        suggested start if it has one. An instance whose callables have failed their spot check is refused, since its
        optimum and guarantee would be false.
    height : int, default 680
        The height of the player in the notebook, in pixels.

    Returns
    -------
    NotebookPlayer
        Its `html` is a whole page as text, which also works as a file of its own.

    Examples
    --------
    >>> import nols_core as nols
    >>> from nols_ui import show
    >>> player = show(nols.solve(nols.example("greedy-trap"), "greedy"))
    >>> player.title
    'Greedy trap'
    >>> player.html.startswith("<!doctype html>")
    True
    """
    from .views.player.notebook import notebook_player

    return notebook_player(what, height)
