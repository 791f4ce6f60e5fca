"""The player in a notebook."""

from __future__ import annotations

from dataclasses import dataclass

from nols_core import Instance, InstanceError, Result
from nols_core.errors import quoted
from nols_ui.common.formatting import title_of
from nols_ui.common.links import default_settings
from nols_ui.common.markup import tag
from nols_ui.common.settings import Settings
from nols_ui.views.runs import optimum_of

from .offline import offline_player


@dataclass(frozen=True, repr=False)
class NotebookPlayer:
    title: str
    #: A whole page that needs no server.
    html: str
    height: int

    def __repr__(self) -> str:
        return f"<The player for {self.title}. A notebook shows it; elsewhere, write its .html to a file.>"

    def _repr_html_(self) -> str:
        """An iframe of its own keeps its keys and styles apart from the notebook's, and from other players'."""
        style = f"width:100%;height:{self.height}px;border:0"
        allowed = {"sandbox": "allow-scripts allow-downloads", "allow": "fullscreen"}
        return str(tag("iframe", srcdoc=self.html, title=f"Player: {self.title}", style=style, **allowed))


def player_of(what: Result | Instance, height: int) -> NotebookPlayer:
    if isinstance(what, Result):
        instance, settings = what.instance, Settings(**dict(what.asked))
    elif isinstance(what, Instance):
        instance, settings = what, default_settings(what)
    else:
        raise InstanceError(f"show: expected a result of solve or an instance, found {quoted(what)}.")
    if instance.flaw:
        raise InstanceError(f"{instance.flaw} The player's optimum and guarantee would be false, so it is not shown.")
    return NotebookPlayer(title_of(instance), offline_player(instance, optimum_of(instance), "full", settings), height)
