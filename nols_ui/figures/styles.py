"""The style sheets that any page with a figure needs, in the app or in a file."""

FIGURE_STYLES = (
    "basics/base.css",
    "pictures/picture.css",
    "drawing/charts.css",
    "drawing/bars.css",
    "figures/figures.css",
    "figures/projector.css",
    "figures/forced_colours.css",
    "saving/sheet.css",
)
