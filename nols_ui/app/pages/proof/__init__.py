"""Proof: the paper's theorems, with the numbers of an instance."""
