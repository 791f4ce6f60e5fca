"""Every figure, by topic, and the player. The lesson and the lab pages show the same ones."""
