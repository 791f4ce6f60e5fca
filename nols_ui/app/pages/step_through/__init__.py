"""Step through: one run in the player, two side by side, or free play."""
