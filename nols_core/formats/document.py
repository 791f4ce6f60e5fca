"""Instance documents, version 1, and instances made of Python callables."""

from __future__ import annotations

import json
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from .. import limits
from ..errors import InstanceError, OracleWarning, braces, number, quoted
from ..instance import Instance, PackedList, Positions, to_dict
from ..matroids import Matroid, OracleMatroid
from ..objectives import Blend, Coverage, Objective, OracleObjective, unblended
from ..sets import Set
from . import fields
from .kinds import read_spec
from .matroid_kinds import MATROID_KINDS
from .objective_kinds import OBJECTIVE_KINDS
from .places import with_covers

Document = dict[str, Any]
FORMAT, VERSION = "nols-instance", 1
#: JSON with any of these is meant as an instance file.
INSTANCE_KEYS = frozenset({"format", "version", "objective", "matroid"})
#: In indented JSON, a list that holds no list or object. Its group is the lines between the brackets.
_INNERMOST_LIST = re.compile(r"\[\n((?: +[^ \[\]{}\n][^\n]*(?<![\[{])\n)+) *\]")


def new_document(elements: Sequence[str], matroid: Any, objective: Any, **optional: Any) -> Document:
    """Assemble a document without checking it. The `optional` keys that are titles go first, and the others last."""
    head: Document = {key: optional.pop(key) for key in ("name", "description", "notice") if key in optional}
    body = {"elements": list(elements), "matroid": matroid, "objective": objective}
    return {"format": FORMAT, "version": VERSION, **head, **body, **optional}


def _objective(spec: Any, elements: Mapping[str, int]) -> Objective:
    """Build the objective that a spec describes, with its blend if it has one."""
    objective = read_spec(spec, "objective", OBJECTIVE_KINDS, elements, shared_keys=("blend",))
    share = number(spec.get("blend", 1), "objective.blend", 0, 1)
    return objective if share == 1 else Blend(objective, share)


def _positions(value: Any) -> Positions:
    """Check a document's "positions", and return the coordinates in each of the three layers."""
    positions: Positions = {}
    layers = fields.mapping(value, "positions")
    for layer in ("elements", "points", "vertices"):
        positions[layer] = {}
        for name, pair in fields.mapping(layers.get(layer, {}), f"positions.{layer}").items():
            place = f"positions.{layer}[{quoted(name)}]"
            if len(fields.listing(pair, place)) != 2:
                raise InstanceError(f"{place}: expected [x, y], found {quoted(pair)}.")
            positions[layer][name] = number(pair[0], place, -1e100), number(pair[1], place, -1e100)
    return positions


def _snapshot(value: Any, place: str = "", depth: int = 1) -> Any:
    """A private copy made of JSON's types alone. NumPy values and fractions, as notebooks pass them, are welcome."""
    if isinstance(value, PackedList):
        return value
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping | list | tuple):
        limits.require(depth, limits.NESTING, "the depth of nesting")
        children = value.values() if isinstance(value, Mapping) else value
        if isinstance(value, Mapping) and not fields.all_text(value):
            raise InstanceError(f"{place or 'The instance'}: every key must be text in quotes. {fields.FROM_PYTHON}")
        if not (fields.all_text(children) or fields.all_amounts(children, -1e100)):
            keys = value if isinstance(value, Mapping) else range(len(value))
            children = [_snapshot(value[key], place or str(key), depth + 1) for key in keys]
        return dict(zip(value, children, strict=True)) if isinstance(value, Mapping) else list(children)
    if isinstance(value, Fraction):  # only a vector may spell one out
        return str(value) if place == "matroid" else float(value)
    if not (value is None or isinstance(value, str | bool)):
        number(value, place, -sys.float_info.max, sys.float_info.max)
    return value


def from_dict(document: Mapping[str, Any]) -> Instance:
    """Build an instance from a document: the dictionary that an instance file holds, and that `to_dict` writes.

    Parameters
    ----------
    document : mapping
        It needs "format": "nols-instance", "version": 1, a list of names under "elements", a "matroid" and an
        "objective". It may have a "name", "description", "notice", "suggested_start" and "positions".

        The matroid is a mapping with a "kind" and that kind's keys:

        - "uniform": "rank".
        - "partition" or "laminar": "groups", a list of {"name", "elements", "capacity"}, disjoint or nested.
        - "graphic": "edges", as {element: [u, v]}.
        - "linear": "vectors", as {element: [numbers]}, and optionally a "prime" to compute modulo.
        - "transversal": "slots", as {element: [the slots that it can fill]}.
        - "explicit": "bases", a list of lists of elements.

        So is the objective, which may also have a share under "blend" (see `blend`):

        - "coverage": "weights", as {point: weight}, and "covers", as {element: [points]}.
        - "facility_location": "benefits", as {element: [one number per client]}, and optionally "clients".
        - "linear": "weights", as {element: weight}.
        - "budget_additive": the same "weights", and the "budget" that caps their sum.
        - "concave_features": "features", as {element: [amounts]}. Optionally a "shape" to apply to each feature's
          total t ("sqrt" by default, "log1p", or "saturate" for 1 − e^−t), and the features' "weights" and "labels".
        - "log_det": "vectors", as {element: [numbers]}, for ln det(I + Σ v·vᵀ).
        - "table": "values", a list of {"set", "value"} for every non-empty set.

    Returns
    -------
    Instance
        It keeps a copy of the document, unknown keys included.

    Raises
    ------
    InstanceError
        If a key is missing or wrong, or listed bases or values break the axioms. The message names the place.

    Examples
    --------
    >>> import nols_core as nols
    >>> instance = nols.from_dict({
    ...     "format": "nols-instance",
    ...     "version": 1,
    ...     "elements": ["a", "b", "c"],
    ...     "matroid": {"kind": "uniform", "rank": 2},
    ...     "objective": {"kind": "budget_additive", "weights": {"a": 4, "b": 3, "c": 2}, "budget": 6},
    ... })
    >>> instance.value(["b", "c"]), instance.value(["a", "b"])
    (5.0, 6.0)
    """
    head = fields.section(document, "The instance", ["format", "version"])
    if head["format"] != FORMAT:
        raise InstanceError(f"format: expected {FORMAT!r}, found {quoted(head['format'])}.")
    if isinstance(head["version"], bool) or head["version"] != VERSION:
        raise InstanceError(f"version: this release reads version {VERSION}, found {quoted(head['version'])}.")
    fields.section(document, "The instance", ["format", "version", "elements", "matroid", "objective"])
    elements = fields.names(document["elements"], "elements", limits.ELEMENTS)
    positions = _positions(document.get("positions", {}))
    document = {**document, "objective": with_covers(document["objective"], list(elements), positions)}
    instance = Instance(
        tuple(elements),
        read_spec(document["matroid"], "matroid", MATROID_KINDS, elements),
        _objective(document["objective"], elements),
        name=fields.prose(document.get("name", ""), "name"),
        description=fields.prose(document.get("description", ""), "description"),
        notice=fields.prose(document.get("notice", ""), "notice"),
        positions=positions,
    )
    start = instance.independent(
        fields.listing(document.get("suggested_start", []), "suggested_start"), "suggested_start"
    )
    f = unblended(instance.objective)
    if isinstance(f, Coverage):
        covers = {e: PackedList(f.points, f.covers[elements[e]]) for e in document["objective"]["covers"]}
        document = {**document, "objective": {**document["objective"], "covers": covers}}
    return replace(instance, suggested_start=tuple(instance.names(start)), document=_snapshot(document))


def from_compact(text: str) -> Instance:
    """The inverse of `Instance.compact`."""
    document = parse_json(text)
    try:
        objective = document["objective"]
        if objective["kind"] == "coverage":
            points = list(objective["weights"])
            objective["covers"] = {element: [points[p] for p in own] for element, own in objective["covers"].items()}
    except (LookupError, TypeError, AttributeError):
        raise InstanceError("The stored instance is damaged.") from None
    return from_dict(document)


def from_oracles(
    elements: Iterable[Any],
    value: Callable[[frozenset[Any]], float] | Mapping[str, Any],
    independent: Callable[[frozenset[Any]], bool] | Mapping[str, Any],
    name: str = "",
) -> Instance:
    """Build an instance from your own functions for f and for independence.

    The functions are spot-checked with a fixed seed: on every set if there are at most 6 elements, and otherwise on a
    sample. Passing the check proves nothing about the other sets.

    Parameters
    ----------
    elements : iterable
        The ground set, of any hashable objects. Each is named by its `str`. A Python set is taken in sorted order.
    value : callable or mapping
        f. It gets a frozenset of the objects and returns a number, which must be 0 for the empty set. It must be
        monotone and submodular. A mapping is read as the "objective" of a document (see `from_dict`).
    independent : callable or mapping
        It gets a frozenset of the objects and returns whether that is allowed. The allowed sets must form a matroid.
        A mapping is read as the "matroid" of a document.
    name : str, optional
        A title for the instance.

    Returns
    -------
    Instance
        It has no document, so `to_dict` and `to_json` cannot save it.

    Warns
    -----
    OracleWarning
        If the check finds a counterexample. Then no result has a guarantee or is a proven optimum.

    References
    ----------
    Filmus and Ward, Section 2.

    Examples
    --------
    >>> import nols_core as nols
    >>> instance = nols.from_oracles([1, 7, 9], value=lambda s: sum(s) ** 0.5, independent=lambda s: len(s) <= 2)
    >>> result = nols.solve(instance)
    >>> result.solution, result.f
    (['7', '9'], 4.0)
    """
    from .spot_checks import independence_flaw, value_flaw  # imported late, since documents do not need it

    if isinstance(elements, str) or not isinstance(elements, Iterable):
        raise InstanceError(f"elements: expected a list of names, found {quoted(elements)}.")
    objects = fields.in_order(elements)
    positions = fields.names(fields.texts(objects, "elements"), "elements", limits.ELEMENTS)
    names, checks = tuple(positions), []

    def named(members: Set) -> frozenset[Any]:
        return frozenset(objects[x] for x in members)

    def label(members: Iterable[int]) -> str:
        return braces(names[x] for x in members)

    matroid: Matroid
    objective: Objective
    if callable(independent):
        if not independent(frozenset()):
            raise InstanceError("The independence oracle rejects the empty set, which every matroid accepts.")
        matroid = OracleMatroid(len(names), lambda members: independent(named(members)))
        checks.append(partial(independence_flaw, len(names), matroid.is_independent, label))
    else:
        matroid = read_spec(independent, "matroid", MATROID_KINDS, positions)
    if callable(value):

        def checked(members: Set) -> float:
            return number(value(named(members)), f"The value oracle on {label(members)}")

        if checked(()) != 0:
            raise InstanceError("The value oracle is not normalised: f(∅) must be 0.")
        objective = OracleObjective(len(names), checked)
        checks.append(partial(value_flaw, len(names), checked, label))
    else:
        objective = _objective(value, positions)
    flaws: list[str] = []
    for check in checks:
        with suppress(Exception):  # an oracle may fail on sets that no run asks about; if one does, it raises there
            if flaw := check():
                flaws.append(flaw)
    for flaw in flaws:
        warnings.warn(
            f"{flaw} So no result will have a guarantee, or be a proven optimum.", OracleWarning, stacklevel=2
        )
    return Instance(names, matroid, objective, name, flaw=" ".join(flaws))


def _unique_keys(pairs: list[tuple[str, Any]]) -> Document:
    """A JSON object as a dict. A repeated key is refused, where `json` would silently keep its last value."""
    found = dict(pairs)
    if len(found) < len(pairs):
        fields.distinct((key for key, _ in pairs), "JSON keys (two values for one name)")
    return found


def parse_json(text: str) -> Any:
    """Parse JSON, and raise only InstanceError."""
    try:
        return json.loads(text, object_pairs_hook=_unique_keys)
    except json.JSONDecodeError as error:
        raise InstanceError(f"Line {error.lineno}, column {error.colno}: not valid JSON ({error.msg}).") from None
    except RecursionError:
        raise InstanceError(f"Too large: the JSON's nesting is deeper than the limit of {limits.NESTING}.") from None
    except InstanceError:
        raise
    except ValueError:
        raise InstanceError("The JSON holds a number with thousands of digits.") from None


def to_json(instance: Instance) -> str:
    """Write an instance as the text of an instance file, which `load` reads back.

    Parameters
    ----------
    instance : Instance
        Any but one from `from_oracles`, which has no document and raises `InstanceError`.

    Returns
    -------
    str
        Indented JSON, with each innermost list on one line. Save it as UTF-8.

    Examples
    --------
    >>> import json
    >>> import nols_core as nols
    >>> trap = nols.example("greedy-trap")
    >>> nols.from_dict(json.loads(nols.to_json(trap))) == trap
    True
    """
    text = json.dumps(to_dict(instance), indent=2, ensure_ascii=False).encode(errors="backslashreplace").decode()
    # A raw line break never occurs inside a JSON string, so this touches the layout alone.
    return _INNERMOST_LIST.sub(_on_one_line, text) + "\n"


def _on_one_line(found: re.Match[str]) -> str:
    lines = found[1].removesuffix("\n").split("\n")
    return "[" + " ".join(line.strip(" ") for line in lines) + "]"
