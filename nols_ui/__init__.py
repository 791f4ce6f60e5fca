"""The app and the command line. Nothing here is public API: use `nols_core`, the flags and the links."""
