"""Build: make, import and share an instance."""
