"""Interactive figures: Python computes every state, and a script with no mathematics switches between them."""
