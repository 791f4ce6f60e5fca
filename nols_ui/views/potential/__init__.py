"""Figures of the potential g: its coefficients, the density P, and other potentials with their traps."""
