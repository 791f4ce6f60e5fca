"""The colours of all pages. They are colour-blind safe, and base.css repeats the first four."""

from __future__ import annotations

F = "#2b8ad6"  # blue, for the objective f
G = "#e07b00"  # orange, for the potential g
OPTIMUM = "#009e73"  # green
GUARANTEE = "#c263a5"  # pink
NEUTRAL = "#868da0"  # grey
ACCENT = "#7d75e8"  # purple
BAD = "#e5534b"  # red
