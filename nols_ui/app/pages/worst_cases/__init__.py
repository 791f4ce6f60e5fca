"""Worst cases: the hardest instances, and potentials other than the paper's."""
