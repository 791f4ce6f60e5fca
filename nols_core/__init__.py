"""Non-oblivious local search for monotone submodular maximisation over a matroid.

It follows Filmus and Ward, "Monotone Submodular Maximization over a Matroid via Non-Oblivious Local Search".

>>> import nols_core as nols
>>> instance = nols.coverage({"A": [1, 2, 3], "B": [3, 4], "C": [1, 2]}, rank=2)
>>> nols.solve(instance).f
4.0

The names in `__all__` are the public interface, and `help` on any function or class says how to use it:

- Make an `Instance`: `example` (one of `GALLERY`), `load`, `coverage`, `facility_location`, `from_graph`, `from_dict`,
  `from_oracles`, `random_instance`, `tight_instance`, `hardest_instance` and `blend`. Save it: `to_dict`, `to_json`.
- Run one of the `ALGORITHMS`: `solve` gives a `Result`, and `sweep` compares many runs with the optimum.
- Measure: `curvature`, `potential`, `survival` and `upper_bound`.
- Compute coefficients: `density`, `m`, `ell`, `tau`, `rho`, `locality_ratio` and `best_potential`.

Submodules are internal and may change. Beside the paper, read them in this order:

1. `sets`, `matroids/base` and `objectives/base`: the two oracles, and the curvature.
2. `coefficients`: the density P, and m, ℓ, τ and ρ.
3. `potentials/definitions`: g.
4. `search`: Algorithm 1. `swaps` lists the swaps to try, and `log` counts and records them as a `trace`.
5. `sampling`: Algorithm 2's estimates and parameters.
6. `guarantees`: what each theorem promises about a `result`.
7. `algorithms`: a record for each, and `solve`, which runs it on an `instance`.
8. `analysis/proof`: Theorem 1 and its lemmas, with numbers.

`continuous` and `colours` are other authors' algorithms, and `optimum` and `bounds` give what a ratio is measured
against. Nothing in `potentials/fast` changes a result, and `formats` and `readers` only make instances.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .algorithms import ALGORITHMS, solve
from .coefficients import density, ell, m, rho, tau
from .errors import InstanceError, OracleWarning, ReadingWarning
from .formats.document import from_dict, from_oracles, to_json
from .gallery import GALLERY, example
from .instance import Instance, blend, curvature, potential, to_dict
from .optimum import upper_bound
from .result import Result
from .trace import Grow, LocalOptimum, OutOfScans, Pick, Polish, Round, Swap

#: What solving does not need is loaded on first use.
_ON_FIRST_USE = {
    ".analysis.experiments": ("Family", "Outcome", "sweep"),
    ".analysis.survival": ("survival",),
    ".analysis.worst_cases": ("best_potential", "hardest_instance", "locality_ratio", "tight_instance"),
    ".generators": ("random_instance",),
    ".readers.constructors": ("coverage", "facility_location", "from_graph"),
    ".readers.files": ("load",),
}

if TYPE_CHECKING:
    from .analysis.experiments import Family, Outcome, sweep
    from .analysis.survival import survival
    from .analysis.worst_cases import best_potential, hardest_instance, locality_ratio, tight_instance
    from .generators import random_instance
    from .readers.constructors import coverage, facility_location, from_graph
    from .readers.files import load
else:

    def __getattr__(name: str) -> Any:
        for module, names in _ON_FIRST_USE.items():
            if name in names:
                globals()[name] = getattr(import_module(module, __name__), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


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
    "upper_bound",
]
