"""Facility location against submodlib, and tables of gains and linear matroids against what they replace."""
