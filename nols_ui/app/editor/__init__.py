"""The Build page's drafts: instances as grids of typed text, which need not be valid."""
