"""Scripts that turn what a page shows into a file: a figure into SVG or PNG, and a table into LaTeX."""
