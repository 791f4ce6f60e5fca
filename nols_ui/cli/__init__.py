"""The `nols` command."""
