"""Runs slow functions in worker processes, within limits of time and memory, and caches their results.

Any pure function can be a job. This package imports none of them.
"""
