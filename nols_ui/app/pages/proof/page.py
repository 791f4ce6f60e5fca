"""The Proof page and its two views. The menu does not list it: its chapters lead here."""

from nols_ui.app.shell.layout import page

from . import guarantee, running_times

VIEWS = {"inequality": ("The four steps", guarantee.show), "cost": ("Cost and extensions", running_times.show)}
TITLES = {key: title for key, (title, _) in VIEWS.items()}
TERMS = ["submodular", "loss", "offer", "density", "curvature", "c given"]


def show() -> None:
    with page("Proof", "The proof on your instance", TERMS, TITLES, example="three-valleys", chapter="proof") as work:
        VIEWS[work.view][1](work)
