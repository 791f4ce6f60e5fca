"""Non-oblivious local search for monotone submodular maximisation over a matroid (Filmus and Ward).

The names in `__all__` are the public interface. Submodules are internal and may change.
"""

from .algorithms import ALGORITHMS, solve
from .analysis.experiments import Family, Outcome, sweep
from .analysis.survival import survival
from .analysis.worst_cases import best_potential, hardest_instance, locality_ratio, tight_instance
from .coefficients import density, ell, m, rho, tau
from .constructors import coverage, facility_location, from_graph
from .errors import InstanceError, OracleWarning, ReadingWarning
from .formats.document import from_dict, from_oracles, to_json
from .formats.files import load
from .gallery import GALLERY, example
from .generators import random_instance
from .instance import Instance, blend, curvature, potential, to_dict
from .result import Result
from .trace import Grow, LocalOptimum, OutOfScans, Pick, Polish, Round, Swap

__all__ = [
    "ALGORITHMS",
    "GALLERY",
    "Family",
    "Grow",
    "Instance",
    "InstanceError",
    "LocalOptimum",
    "OracleWarning",
    "OutOfScans",
    "Outcome",
    "Pick",
    "Polish",
    "ReadingWarning",
    "Result",
    "Round",
    "Swap",
    "best_potential",
    "blend",
    "coverage",
    "curvature",
    "density",
    "ell",
    "example",
    "facility_location",
    "from_dict",
    "from_graph",
    "from_oracles",
    "hardest_instance",
    "load",
    "locality_ratio",
    "m",
    "potential",
    "random_instance",
    "rho",
    "solve",
    "survival",
    "sweep",
    "tau",
    "tight_instance",
    "to_dict",
    "to_json",
]
