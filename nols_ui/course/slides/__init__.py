"""The lesson as slides for a clicker, from the same Markdown and figures as its pages."""
