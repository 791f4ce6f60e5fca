"""Figures of the ratio to the optimum, against the curvature and against other parameters."""
