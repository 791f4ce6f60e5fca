"""Reading a course folder, and naming its mistakes by file and line."""
