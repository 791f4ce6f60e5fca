"""The one door to computing: the cache, the worker processes, their limits, and progress."""
