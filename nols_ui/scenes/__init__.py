"""SVG pictures of instances: pure functions of core data."""
