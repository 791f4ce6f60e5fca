"""Figures of greedy and local search: single runs, the landscapes of f and g, and free play."""
