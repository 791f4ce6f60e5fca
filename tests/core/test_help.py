"""`help` must be enough to use any public name. The examples themselves run as doctests."""

import dataclasses
import doctest
import inspect
import re
from collections.abc import Callable

import pytest

import nols_core as nols
from nols_core.formats.matroid_kinds import MATROID_KINDS
from nols_core.formats.objective_kinds import OBJECTIVE_KINDS
from nols_core.readers.files import FORMATS

PUBLIC = {name: getattr(nols, name) for name in nols.__all__}
FUNCTIONS = {name: value for name, value in PUBLIC.items() if inspect.isfunction(value)}
METHODS = {
    f"Instance.{name}": method
    for name, method in inspect.getmembers(nols.Instance, inspect.isfunction)
    if not name.startswith("_")
}
CALLABLES = FUNCTIONS | METHODS
CLASSES = {name: value for name, value in PUBLIC.items() if inspect.isclass(value)}
RECORDS = {name: value for name, value in CLASSES.items() if dataclasses.is_dataclass(value)}


def section(documented: object, title: str) -> str:
    """The text under one heading of a NumPy-style docstring, or "" if there is no such heading."""
    parts = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(documented) or "", flags=re.MULTILINE)
    return parts[parts.index(title) + 1] if title in parts else ""


def described_names(text: str) -> set[str]:
    """The names of a section's entries. An entry is `name : type` or `a, b : type` above an indented description."""
    entries = re.findall(r"^(\w[\w, ]*?)(?: : .*)?\n +\S", text, flags=re.MULTILINE)
    return {name for entry in entries for name in entry.split(", ")}


@pytest.mark.parametrize("name", CALLABLES)
def test_a_function_describes_exactly_its_parameters_and_its_result(name: str) -> None:
    function = CALLABLES[name]
    parameters = set(inspect.signature(function).parameters) - {"self"}
    assert described_names(section(function, "Parameters")) == parameters
    assert section(function, "Returns").strip()


@pytest.mark.parametrize("name", RECORDS)
def test_a_record_describes_every_field_and_nothing_that_it_lacks(name: str) -> None:
    record = RECORDS[name]
    fields = {field.name for field in dataclasses.fields(record)}
    described = described_names(section(record, "Attributes"))
    assert fields <= described
    assert described <= fields | set(dir(record))


@pytest.mark.parametrize("name", CALLABLES | CLASSES)
def test_there_is_an_example_with_an_expected_output(name: str) -> None:
    examples = doctest.DocTestParser().get_examples(section((CALLABLES | CLASSES)[name], "Examples"))
    assert any(example.want for example in examples)


@pytest.mark.parametrize(
    ("function", "choices"),
    [(nols.solve, nols.ALGORITHMS), (nols.load, FORMATS), (nols.from_dict, (*MATROID_KINDS, *OBJECTIVE_KINDS))],
)
def test_every_choice_is_listed(function: Callable[..., object], choices: tuple[str, ...]) -> None:
    parameters = section(function, "Parameters")
    assert [choice for choice in choices if f'"{choice}"' not in parameters] == []
