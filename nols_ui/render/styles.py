"""The style sheets that any page with a figure needs, in the app or in a file.

They must hold nothing that looks like an HTML tag, even in a comment, or Streamlit's sanitiser drops them all.
"""

FIGURE_STYLES = (
    "common/base.css",
    "render/instances/picture.css",
    "render/svg/charts.css",
    "render/svg/stacked_bars.css",
    "render/animation/figures.css",
    "render/animation/presenter.css",
    "render/animation/forced_colours.css",
    "render/export/export.css",
)
