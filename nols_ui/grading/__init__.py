"""Exercises, challenges and assignments, their marking, and the checker for students' programs."""
