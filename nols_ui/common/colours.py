"""The hues of all pages. They are colour-blind safe, and base.css has the same ones."""

from __future__ import annotations

F, G, OPTIMUM, GUARANTEE = "#2b8ad6", "#e07b00", "#009e73", "#c263a5"
NEUTRAL, ACCENT, BAD = "#868da0", "#7d75e8", "#e5534b"
