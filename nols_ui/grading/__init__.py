"""`nols grade`: from a table of names and links to a table of marks."""
