"""Readers and writers. Whatever they are given, only InstanceError comes out."""
