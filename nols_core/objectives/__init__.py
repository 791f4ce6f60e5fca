"""Objectives f: normalised, monotone, submodular set functions on range(n)."""

from .base import BATCH_ENTRIES, Contracted, IntegerProgram, Objective, SumOverClients
from .blend import Blend, unblended
from .coverage import Coverage
from .facilities import FacilityLocation
from .log_det import LogDet
from .oracle import OracleObjective
from .sums import CONCAVE_SHAPES, BudgetAdditive, ConcaveFeatures, Linear
from .table import TableObjective

__all__ = [
    "BATCH_ENTRIES",
    "CONCAVE_SHAPES",
    "Blend",
    "BudgetAdditive",
    "ConcaveFeatures",
    "Contracted",
    "Coverage",
    "FacilityLocation",
    "IntegerProgram",
    "Linear",
    "LogDet",
    "Objective",
    "OracleObjective",
    "SumOverClients",
    "TableObjective",
    "unblended",
]
