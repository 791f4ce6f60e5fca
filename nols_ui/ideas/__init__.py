"""One figure per idea. The lesson calls each with its own story, and the lab with the student's instance."""
