"""Plotly figures: pure functions of core data."""
