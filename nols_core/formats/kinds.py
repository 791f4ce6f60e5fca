"""What the core knows about a kind of matroid or objective: its keys in a document, and how to build it from them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ..errors import InstanceError, quoted, suggestion
from . import fields

T = TypeVar("T", covariant=True)
#: The `matroid` or the `objective` of a document: a "kind", and that kind's keys.
Spec = Mapping[str, Any]
#: Each element's position, by its name.
Elements = Mapping[str, int]


@dataclass(frozen=True)
class Kind(Generic[T]):
    """One kind of matroid or objective, such as "partition" or "coverage"."""

    #: The class that `read` returns. Pictures find the kind by it.
    makes: type[T]
    #: Builds it from a spec that has the required keys. It checks their values, and raises only InstanceError.
    read: Callable[[Spec, Elements], T]
    #: The keys that a spec must have, and those that it may have.
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()


def read_spec(
    spec: Any, place: str, kinds: Mapping[str, Kind[T]], elements: Elements, shared_keys: tuple[str, ...] = ()
) -> T:
    """Build the matroid or objective that `spec` describes. `shared_keys` are optional in every one of the `kinds`."""
    name = fields.section(spec, place, ["kind"])["kind"]
    if not isinstance(name, str) or name not in kinds:
        known = ", ".join(kinds)
        raise InstanceError(f"{place}.kind: unknown kind {quoted(name)}.{suggestion(name, kinds)} Known: {known}.")
    kind = kinds[name]
    return kind.read(fields.section(spec, place, kind.required, (*kind.optional, *shared_keys)), elements)


def kind_of(built: object, kinds: Mapping[str, Kind[Any]]) -> str | None:
    """The name of a matroid's or an objective's kind. None if no document describes it, as for a Python callable."""
    return next((name for name, kind in kinds.items() if type(built) is kind.makes), None)
