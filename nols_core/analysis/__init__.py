"""Tools for studying the algorithms: the terms of the proof, worst cases, all bases at once, and experiments."""
