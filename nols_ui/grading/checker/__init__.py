"""`nols check`: running a student's own Algorithm 1 in a child process, and judging its answers. No page uses it."""
