"""Figures of the problem: choosing elements, diminishing returns, and what is a matroid."""
