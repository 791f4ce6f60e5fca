"""Matroids: a ground set range(n) and one independence oracle."""

from .base import Contraction, Matroid
from .explicit import Explicit
from .graphic import Graphic
from .groups import Group, Laminar, Partition, Uniform
from .oracle import OracleMatroid
from .transversal import Transversal
from .vectors import Vectors

__all__ = [
    "Contraction",
    "Explicit",
    "Graphic",
    "Group",
    "Laminar",
    "Matroid",
    "OracleMatroid",
    "Partition",
    "Transversal",
    "Uniform",
    "Vectors",
]
