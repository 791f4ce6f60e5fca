"""Courses: reading one from its folder, and showing it as chapters, slides or a static site."""
