"""Figures of the proof of the guarantee."""
