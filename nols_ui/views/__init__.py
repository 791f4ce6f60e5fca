"""Page bodies that are long or shared."""
