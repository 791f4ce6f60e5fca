"""The player as an object that a notebook displays, which is what `nols_ui.show` returns."""

from __future__ import annotations

from dataclasses import dataclass

from nols_core import Instance, InstanceError, Result
from nols_core.errors import quoted
from nols_ui.common.formatting import display_title
from nols_ui.common.links import default_settings
from nols_ui.common.markup import tag
from nols_ui.common.settings import Settings
from nols_ui.views.runs import compute_optimum

from .offline import offline_player


@dataclass(frozen=True, repr=False)
class NotebookPlayer:
    """A player that Jupyter displays in a frame, `height` pixels tall."""

    title: str
    #: A whole page that needs no server.
    html: str
    height: int

    def __repr__(self) -> str:
        return f"<The player for {self.title}. A notebook shows it; elsewhere, write its .html to a file.>"

    def _repr_html_(self) -> str:
        """The player in an iframe, which keeps its keys and styles apart from the notebook's and other players'."""
        style = f"width:100%;height:{self.height}px;border:0"
        permissions = {"sandbox": "allow-scripts allow-downloads", "allow": "fullscreen"}
        return str(tag("iframe", srcdoc=self.html, title=f"Player: {self.title}", style=style, **permissions))


def notebook_player(subject: Result | Instance, height: int) -> NotebookPlayer:
    """The player for a result's run, or for the default run on an instance."""
    if isinstance(subject, Result):
        instance, settings = subject.instance, Settings(**dict(subject.asked))
    elif isinstance(subject, Instance):
        instance, settings = subject, default_settings(subject)
    else:
        raise InstanceError(f"show: expected a result of solve or an instance, found {quoted(subject)}.")
    if instance.flaw:
        raise InstanceError(f"{instance.flaw} The player's optimum and guarantee would be false, so it is not shown.")
    html = offline_player(instance, compute_optimum(instance), "full", settings)
    return NotebookPlayer(display_title(instance), html, height)
