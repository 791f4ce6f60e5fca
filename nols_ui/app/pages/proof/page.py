"""The Proof page and its two views. The menu does not list it: its chapters lead here."""

from nols_ui.app.shell import controls
from nols_ui.app.shell.layout import page
from nols_ui.common.parameters import Boolean, ElementSet, Number, ParameterTable, View

from . import guarantee, running_times

PARAMETERS = ParameterTable(
    View(default="inequality", options={"inequality": "The four steps", "cost": "Cost and extensions"}),
    ElementSet("base", default=None, label="The base S", width=380),
    # The sliders for p in the three figures that have one.
    Number("curve_p", default=None, low=0, high=1),
    Number("offers_p", default=None, low=0, high=1),
    Number("slope_p", default=None, low=0, high=1),
    Boolean("slow", default=False, label="Also run the three that sample"),
)
TERMS = ["submodular", "loss", "offer", "density", "curvature", "c given"]


def show() -> None:
    heading = "The proof on your instance"
    with page("Proof", PARAMETERS, heading=heading, terms=TERMS, example="three-valleys", chapter="proof") as workspace:
        if controls.value("view") == "inequality":
            guarantee.show(workspace)
        else:
            running_times.show(workspace)
