"""Runs as movies: Python computes every frame, and web/player.js replays them."""
