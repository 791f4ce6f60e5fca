"""What other programs put into their files, and pandas into its tables."""

import io
import re
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nols_core as nols
from nols_core.readers.files import read_bytes
from nols_ui.app.editor.drafts import from_draft, to_draft
from tests.brute import document
from tests.formats.shape_samples import book


def covers(reading):
    return {element: set(points) for element, points in reading.document["objective"]["covers"].items()}


def graphml(graphs):
    return f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{graphs}</graphml>'.encode()


def test_a_formula_whose_value_is_blank_is_an_empty_cell():
    formula = '=IF(9<5,1,"")'
    saved = zipfile.ZipFile(io.BytesIO(book(["element", "p", "q"], ["A", 1, formula], ["B", formula, 1])))
    calculated = io.BytesIO()
    with zipfile.ZipFile(calculated, "w") as archive:
        for name in saved.namelist():
            archive.writestr(name, re.sub(rb'(<c r="\w+")><f>', rb'\1 t="str"><f>', saved.read(name)))
    assert covers(read_bytes(calculated.getvalue(), "ticks.xlsx")) == {"A": {"p"}, "B": {"q"}}


def test_nested_graphs_are_joined():
    innermost = '<graph><node id="e"/><edge source="e" target="a"/></graph>'
    inner = f'<graph><node id="c">{innermost}</node><node id="d"/><edge source="c" target="d"/></graph>'
    reading = read_bytes(graphml(f'<graph><node id="a"/><node id="b">{inner}</node></graph>'))
    assert covers(reading) == {"a": {*"ae"}, "b": {"b"}, "c": {*"cd"}, "d": {*"cd"}, "e": {*"ae"}}
    assert "Joined 2 nested graphs" in reading.remarks[0]


def test_a_second_graph_is_not_dropped_in_silence():
    reading = read_bytes(graphml('<graph><node id="a"/></graph><graph><node id="b"/></graph>'))
    assert covers(reading) == {"a": {"a"}} and "first of 2 graphs" in reading.warning_notes[0]


@pytest.mark.parametrize("saved_as", ["iso-8859-2", "utf-8"])
@pytest.mark.parametrize(
    "text",
    [
        '<?xml version="1.0" encoding="ISO-8859-2"?>' + graphml('<graph><node id="Łęg"/></graph>').decode(),
        "# -*- coding: iso-8859-2 -*-\nŁęg: 1, 2\nB: 2\n",
    ],
)
def test_a_declared_encoding_holds_unless_the_file_was_saved_anew(text, saved_as):
    assert read_bytes(text.encode(saved_as)).document["elements"][0] == "Łęg"


def test_a_pajek_label_may_hold_an_apostrophe():
    reading = read_bytes(b"*Vertices 3\n1 O'Neil\n2 \"d'Arcy c\" 0.1 0.2\n3 'e f'\n*Edges\n1 2\n")
    assert covers(reading) == {"O'Neil": {"O'Neil", "d'Arcy c"}, "d'Arcy c": {"O'Neil", "d'Arcy c"}, "e f": {"e f"}}


@pytest.mark.parametrize(
    "matroid",
    [
        {"kind": "explicit", "bases": [[1, 2], [1, 3], ["1", 4]]},
        {"kind": "partition", "groups": [{"name": "G", "elements": [2, 3, 4], "capacity": 1}]},
    ],
)
def test_a_whole_number_refers_to_the_name_of_its_digits(matroid):
    objective = {"kind": "linear", "weights": {name: int(name) for name in "1234"}}
    instance = nols.from_dict(document("1234", matroid, objective))
    for each in (instance, from_draft(to_draft(instance))):
        assert nols.solve(each, "optimum").solution == ["1", "4"]
    with pytest.raises(nols.InstanceError, match="duplicate"):
        nols.from_dict(document("1234", {"kind": "explicit", "bases": [[1, "1"]]}, objective))


@pytest.mark.parametrize("missing", [float("nan"), None, pd.NA, pd.NaT, np.float32("nan")])
def test_a_missing_value_is_neither_a_point_nor_a_group(missing):
    with pytest.warns(nols.ReadingWarning, match="missing values.*{B}"):
        instance = nols.coverage({"A": ["p"], "B": ["q", missing]}, rank=2)
    assert instance.value(["A", "B"]) == 2
    with pytest.raises(nols.InstanceError, match=r"groups\['B'\]"):
        nols.coverage({"A": ["p"], "B": ["q"]}, groups={"A": "G", "B": missing})


@pytest.mark.parametrize("make", [nols.coverage, nols.facility_location])
@pytest.mark.parametrize("index", [[0, 1], ["A", "B"]])
def test_an_index_that_was_read_as_a_column_is_no_client(make, index):
    frame = pd.read_csv(io.StringIO(pd.DataFrame({"p": [1, 0], "q": [0, 1]}, index).to_csv()))
    with pytest.warns(nols.ReadingWarning, match="index_col=0"):
        instance = make(frame, rank=2)
    assert instance.value(map(str, index)) == 2


def test_a_rounded_diagonal_still_shows_distances():
    distances = nx.floyd_warshall_numpy(nx.path_graph(4)) + 1e-16 * np.eye(4)
    with pytest.warns(nols.ReadingWarning, match="look like distances"):
        nols.facility_location(distances, rank=1)


def test_a_file_of_prose_is_a_text_to_summarise():
    instance = read_bytes(b"The bees visit the crops. The crops need all the bees.", "notes.txt").instance()
    assert (instance.elements, instance.value(["1.1"])) == (("1.1", "1.2"), 4)
