"""Figures of g as an average over random subsets, and of estimating it."""
