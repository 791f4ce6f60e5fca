"""Whole pictures of instances. `picture.Picture` chooses the one that suits."""
