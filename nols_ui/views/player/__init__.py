"""Runs as movies: Python computes every frame, and player.js replays them."""
