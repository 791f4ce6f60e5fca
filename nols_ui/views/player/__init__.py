"""Runs as animations: Python computes every frame, and player.js replays them."""
