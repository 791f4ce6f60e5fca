"""`nols site`: the lesson, the gallery and two figures as files that need no server."""
