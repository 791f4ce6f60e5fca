"""Reading a course folder. Each error names its file and line."""
