"""Data as people and their tools write it. Each sample must give the sets that it was written from."""

import gzip
import json
import os
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook
from scipy import sparse

import nols_core as nols
from nols_core import limits
from nols_core.readers.files import FORMATS, read_bytes
from tests.formats.shape_samples import (
    AS_GRAPH,
    AS_SETS,
    EDGES,
    GRAPH,
    LONG,
    NAMED,
    NUMBERED,
    SETS,
    TICKS,
    book,
    joined,
    market,
    saved_array,
    written,
    zipped,
)


def read(data, name="", **options):
    return read_bytes(data.encode() if isinstance(data, str) else data, name, **options)


def overlaps(sets):
    """All that f depends on, whatever the names and the order."""
    sets = list(map(set, sets))
    return sorted(sorted(len(one & other) for other in sets) for one in sets)


def overlaps_read(reading):
    objective = nols.to_dict(reading.instance(rank=1))["objective"]
    assert set(objective["weights"].values()) == {1}
    return overlaps(objective["covers"].values())


OF_SETS, OF_GRAPH = overlaps(NUMBERED), overlaps([v, *GRAPH[v]] for v in GRAPH)


@pytest.mark.parametrize("name", [*AS_SETS, *AS_GRAPH])
def test_data_that_says_what_it_is_reads_with_no_doubt_under_any_name(name):
    for filename in (name, ""):
        reading = read((AS_SETS | AS_GRAPH)[name], filename)
        assert (overlaps_read(reading), reading.warning_notes) == (OF_SETS if name in AS_SETS else OF_GRAPH, [])


PEOPLE = LONG.set_axis(["person", "skill"], axis=1)
IDS = pd.DataFrame([(i, p) for i, own in enumerate(NUMBERED, 1) for p in own], columns=["user_id", "item_id"])
#: The data, the format that gives what it was written from, and that.
IN_DOUBT = {
    "any headers": (PEOPLE.to_csv(index=False), "pairs", OF_SETS),
    "both sides numbered": (IDS.assign(rating=4.5).to_csv(), "pairs", OF_SETS),
    "headers in another language": (LONG.set_axis(["Wer", "Kann"], axis=1).to_csv(index=False), "pairs", OF_SETS),
    "a Series": (PEOPLE.groupby(["person", "skill"]).size().to_csv(), "pairs", OF_SETS),
    "JSON rows": (json.dumps(TICKS.T.to_dict("list")), "ticks", OF_SETS),
    "pairs with no header": (LONG.to_csv(index=False, header=False), "pairs", OF_SETS),
    "names first": ("A,1,2,3,4\nB,1,2,5\nC,3,4,6\nD,6", "named-sets", OF_SETS),
    "names first in a workbook": (book(*([name, *own] for name, own in SETS.items())), "named-sets", OF_SETS),
    "lists with no header": (joined(", ").to_csv(index=False, header=False, sep="\t"), "named-sets", OF_SETS),
    "frequencies": ((2 * TICKS).reset_index().melt("element").to_csv(index=False), "ticks", OF_SETS),
    "two sides": (
        written(nx.write_gml, nx.bipartite.from_biadjacency_matrix(sparse.csr_array(TICKS.values * 1.0))),
        "pairs",
        OF_SETS,
    ),
    "two sides as edges": ("".join(f"{a} {b} {{}}\n" for a, b in LONG.values), "pairs", OF_SETS),
    "JSON edges": (json.dumps(list(GRAPH.edges)), "edgelist", OF_GRAPH),
    "triples": ("1 2 3\n3 4 5\n1 4 6", "sets", overlaps([[1, 2, 3], [3, 4, 5], [1, 4, 6]])),
    "lists with spaces": (joined(" ").to_csv(index=False), "lists", OF_SETS),
    "commas in names": ('element,point\nA,"Paris, France"\nB,"Lyon, France"', "pairs", overlaps(["x", "y"])),
    "counts": (
        pd.crosstab(*(pd.concat([LONG[c]] * 2, ignore_index=True) for c in LONG), margins=True).to_csv(),
        "ticks",
        OF_SETS,
    ),
    "counts first": ("7 7\n" + written(nx.write_edgelist, GRAPH, data=False).decode(), "counted-edges", OF_GRAPH),
    "twin headers": (EDGES.set_axis(["id_1", "id_2", "w", "c"], axis=1).to_csv(index=False), "edgelist", OF_GRAPH),
    "further columns": ("A\tB\tbinds\t2\nB\tC\tbinds\t", "edgelist", overlaps(["AB", "ABC", "BC"])),
    "bare adjacency list": ("\n".join(nx.generate_adjlist(GRAPH)), "adjlist", OF_GRAPH),
    "typed neighbours": ("\n".join(f"{v}: {', '.join(map(str, GRAPH[v]))}" for v in GRAPH), "adjlist", OF_GRAPH),
    "JSON neighbours": (json.dumps(nx.to_dict_of_lists(GRAPH)), "adjlist", OF_GRAPH),
    "adjacency": (nx.to_pandas_adjacency(NAMED, weight=None).to_csv(), "adjacency", OF_GRAPH),
    "weighted adjacency": (nx.to_pandas_adjacency(GRAPH).to_csv(), "adjacency", OF_GRAPH),
    "bare adjacency": (saved_array(nx.to_numpy_array(GRAPH, weight=None)), "adjacency", OF_GRAPH),
    "directed": (market(sparse.triu(nx.to_scipy_sparse_array(GRAPH, weight=None))), "adjacency", OF_GRAPH),
    "steiner": ("7 7\n1 2 4\n2 3 5\n3 4 6\n4 5 7\n5 6 1\n6 7 2\n7 1 3", "steiner", [[1] * 6 + [3]] * 7),
}


@pytest.mark.parametrize("case", IN_DOUBT)
def test_data_that_fits_two_readings_names_the_option_that_settles_it(case):
    data, format, expected = IN_DOUBT[case]
    try:
        said = " ".join(read(data).warning_notes)
    except nols.InstanceError as error:
        said = str(error)
    settled = read(data, format=format)
    assert f"`format={format!r}`" in said and (overlaps_read(settled), settled.warning_notes) == (expected, [])


def test_an_ignored_column_that_could_be_the_groups_says_how():
    data = 'Tutor,Day,Topics\nAna,Mon,"p, q, r"\nBen,Mon,"p, s"\nCy,Tue,"q"'
    assert "To choose one element for each 'Day', give `group='Day'`." in read(data).notes
    settled = read(data, group="Day")
    assert "2 groups (at most one from each)" in settled.summary and settled.instance().rank == 2


def test_columns_can_be_named():
    data = "Team,Who,Can do,Worth,Likes\nX,Ann,p,5,tea\nX,Bo,q,2,jam\nY,Cy,p,5,tea\nY,Cy,r,1,rye"
    assert "`point=NAME`" in read(data).warning_notes[0]
    reading = read(data, element="who", point="Can do", weight="Worth", group="Team")
    instance = reading.instance()
    assert (instance.rank, instance.value(["Bo", "Cy"]), reading.warning_notes) == (2, 8, [])
    assert "Ignored the column 'Likes'." in reading.notes
    with pytest.raises(nols.InstanceError, match=r"Line 1: `point='Can d'` names no column. Did you mean 'Can do'"):
        read(data, element="Who", point="Can d")


PLACES = pd.DataFrame({"name": list("ABCD"), "x": [0, 1, 0, 9], "y": [0, 0, 1, 9]}).set_index("name")
APART = np.hypot(*(np.subtract.outer(PLACES[axis].values, PLACES[axis].values) for axis in "xy"))


@pytest.mark.parametrize(
    ("data", "name", "radius"),
    [
        (PLACES.to_csv(), "", 1),
        ((PLACES - 4).to_csv(), "", 1),
        (PLACES.to_csv(index=False), "", 1),
        (saved_array(PLACES.values), "", 1),
        ((PLACES / 111).set_axis(["Longitude", "Latitude"], axis=1).to_csv(), "", 1.01),
        (pd.DataFrame(APART, PLACES.index, PLACES.index).to_csv(), "", 1),
        (pd.DataFrame(APART + 1, PLACES.index, list("pqrs")).to_csv(), "travel_km.csv", 2),
        ((PLACES + 0.5).to_csv(header=False), "", 1),
        (saved_array(APART), "", 1),
        (json.dumps(APART.tolist()), "", 1),
        (PLACES.set_axis(["pos_x", "pos_y"], axis=1).to_csv(), "", 1),
        (pd.DataFrame(APART, PLACES.index, PLACES.index)[::-1].to_csv(), "", 1),
        (pd.DataFrame(APART, PLACES.index, PLACES.index).where(np.tri(4, k=-1, dtype=bool)).to_csv(), "", 1),
        (market(APART), "", 1),
    ],
    ids=range(14),
)
def test_distances_and_coordinates_are_never_silently_benefits(data, name, radius):
    try:
        said = " ".join(read(data, name).warning_notes)
    except nols.InstanceError as error:
        said = str(error)
    assert "`radius=R`" in said and "`format='benefits'`" in said
    assert overlaps_read(read(data, name, radius=radius)) == overlaps(["ABC", "AB", "AC", "D"])


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("margins.csv", "Left out the row 'All'.*Left out the column 'All'"),
        ("long with total.csv", "Left out line 13"),
        ("cost and remark.csv", "'Why'.*'Cost"),
        ("form.csv", "Ignored the columns 'Timestamp', 'Any comments"),
        ("long.csv", "only numbers the rows"),
        ("markdown.md", "Skipped 1 line around"),
        ("colons.txt", "Skipped 1 remark"),
        ("r missing point.csv", "R's missing value"),
        ("r missing.csv", "13 missing values"),
        ("out.konect", "Ignored all but the first two"),
    ],
)
def test_nothing_is_dropped_without_a_note(name, note):
    assert re.search(note, " ".join(read(AS_SETS[name]).notes))


def test_ids_that_a_missing_value_turned_into_floats_are_pointed_out():
    assert "'2.0' and '2'" in read(pd.DataFrame({"source": [1, 2], "target": [2, None]}).to_csv()).warning_notes[0]


def test_a_further_column_of_numbers_may_be_weights_or_benefits():
    weighed = LONG.assign(homes=LONG.point.map(ord)).to_csv(index=False)
    assert "`weight='homes'`" in read(weighed).warning_notes[0]
    served = "site,client,benefit\nA,x,5\nA,y,1\nB,x,2\nB,y,3"
    assert "`format='benefits'`" in " ".join(read(served).warning_notes)
    assert read(served, format="benefits").instance(2).value(["A", "B"]) == 8


def test_merged_cells_take_the_name_above():
    reading = read(written(LONG.assign(n=1).set_index(["element", "point"]).to_excel))
    assert overlaps_read(reading) == OF_SETS and "took the one above" in reading.warning_notes[0]


def test_a_series_in_a_workbook_is_no_edge_list():
    reading = read(written(LONG.set_axis(["Wer", "Kann"], axis=1).groupby(["Wer", "Kann"]).size().to_excel))
    assert overlaps_read(reading) == OF_SETS and reading.warning_notes


def test_a_first_edge_of_weight_zero_is_no_header():
    assert read("a,b,0\nc,d,2\nd,e,1\nc,e,1").document["elements"] == list("abcde")


def test_an_edge_to_a_vertex_that_is_not_listed_is_pointed_out():
    assert "'Mr 11'" in read(AS_GRAPH["g.json"].replace('"source": "Mr 1"', '"source": "Mr 11"', 1)).warning_notes[0]


def test_sets_that_happen_to_line_up_have_no_header():
    assert read("A  1  2\nB\nC  3  4\nD  5  6").document["elements"] == list("ABCD")


def test_an_index_of_two_levels_names_the_rows_by_the_inner_one():
    frame = TICKS.set_axis(pd.MultiIndex.from_arrays([list("LLRR"), list(SETS)], names=["team", "who"]))
    for data in (frame.to_csv(), written(frame.to_excel)):
        assert overlaps_read(read(data)) == OF_SETS and "`element='who'`" in read(data).warning_notes[0]
    settled = read(frame.to_csv(), element="who", group="team")
    assert (nols.solve(settled.instance(), "optimum").f, settled.warning_notes) == (6, [])


def test_sets_that_are_called_like_columns_stay_sets():
    assert read('{"north site": [1, 2], "south site": [2, 3]}').document["elements"] == ["north site", "south site"]


def test_bulleted_sets_under_a_title_are_not_taken_for_yaml():
    covers = read("Teams:\n- A: 1, 2\n- B = {2, 3}").document["objective"]["covers"]
    assert (covers["A"], covers["B"]) == (["1", "2"], ["2", "3"])


def test_a_typed_universe_or_size_is_no_set():
    reading = read("U = {1, ..., 6}\nA = {1, 2, 3, 4}\nB = {1, 2, 5}\nC = {3, 4, 6}\nD = {6}\nk = 2")
    assert overlaps_read(reading) == OF_SETS and len(reading.warning_notes) == 2


LAUGHS = '<!DOCTYPE g [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><{0}><graph><node id="&b;"/></graph></{0}>'


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (LAUGHS.format("graphml"), "entities"),
        (LAUGHS.format("gexf").encode("utf-16"), "entities"),
        ("<html><table></table></html>", "neither GraphML nor GEXF"),
        (zipped(a="1 2", b="2 3"), r"zip archive with the files \{a, b\}"),
        (zipped(**{"content.xml": "", "mimetype": ""}), "OpenDocument"),
        (written(lambda out: np.savez(out, np.eye(2))), "NumPy"),
        (gzip.compress(b"a b\n" * 99)[:-9], "gzip file is damaged"),
        (gzip.compress(gzip.compress(b"a b")), "twice"),
        ("p cnf 2 1\n1 -2 0", "problem 'cnf'"),
        ("507 63009\n" + " 1 2 1 2\n" * 9, "number of sets is 63,009.*rail"),
        (AS_GRAPH["g.mtx"][:-12], "Matrix Market"),
        ("%%MatrixMarket matrix array real general\n50000 200000\n1", "limit is 5,000,000"),
        ("*Vertices 99999999999\n*Edges\n1 2", "limit is 50,000"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "GML file: edge #0 has undefined target"),
        ("A: 1, 2\nB: 2\nC 3", "Line 3: expected a set"),
        ("A = {1, 2\nB = {2}", "Line 1: the brackets"),
        ("A: 1, 2\nA: 3", "Line 2: duplicate name"),
        ("A = {1, ..., 9}\nB = {2}", "Line 1: write out"),
        ("1 0 1\n0 1\n1 1 0", "Line 2: has 2 numbers, but line 1 has 3"),
        ('{"rank": 2}', "neither an instance file"),
        (TICKS.to_json(), "either level could be the rows"),
        (TICKS.to_html(), "HTML"),
        (TICKS.to_string(max_cols=4), "Line 1: pandas printed dots"),
        (LONG.to_string(max_rows=4, show_dimensions=True), "Line 4: pandas printed dots"),
        (AS_SETS["markdown.md"] * 2, "Line 11: a second Markdown table"),
        (AS_SETS["records.jsonl"][:-4], "Line 11, column"),
        ("|-" * 110_000 + "x", "the length of a name in Line 1"),
        ("A:\n- p\n- q\nB:\n- q", "YAML"),
        (written(lambda out: sparse.save_npz(out, sparse.eye(2))), "SciPy arrays"),
    ],
    ids=range(29),
)
def test_what_is_not_read_is_named(data, message):
    with pytest.raises(nols.InstanceError, match=message):
        read(data)


def test_a_packed_file_keeps_within_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    with pytest.raises(nols.InstanceError, match="unpacked size"):
        read(gzip.compress(b"a b\n" * 251))
    assert read(gzip.compress(b"a b\n" * 250)).document["elements"] == ["a", "b"]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", ["北京市", "上海医院", "广州图书馆", "中心学校"]),
        ("cp932", ["東京タワー", "大阪の病院", "としょかん", "中央学校"]),
        ("cp949", ["서울특별시", "부산병원", "시립도서관", "중앙학교"]),
    ],
)
@pytest.mark.parametrize("shift", [0, 1])
def test_a_long_file_in_a_two_byte_code_page(encoding, names, shift):
    rows = f"{names[0]}{names[1]},{names[2]}{names[3]}{names[0]}{names[1]}\n" * 5000
    assert read(f"element,point{' ' * shift}\n{rows}".encode(encoding)).document["elements"] == [names[0] + names[1]]


def test_a_hidden_sheet_is_not_opened(monkeypatch):
    made = Workbook()
    made.active["Z99"], made.active.sheet_state = "scratch", "hidden"
    made.active = made.create_sheet("Data")
    for row in (["element", "point"], ["a", "x"]):
        made.active.append(row)
    monkeypatch.setattr(limits, "SPREADSHEET_CELLS", 50)
    assert read(written(made.save)).document["elements"] == ["a"]


SEEDS = [data.encode() if isinstance(data, str) else data for data in (AS_SETS | AS_GRAPH).values()]
JUNK = [b"\n", b",", b'"', b"-", b"9" * 30, b" ", b"{", b"]", b":", b"<", b"*", b"#", b"NA", b"1e999", b"\t"]


@settings(max_examples=int(os.environ.get("NOLS_FUZZ", 1000)))
@given(
    seed=st.sampled_from(SEEDS),
    edits=st.lists(
        st.tuples(st.integers(0, 3000), st.integers(0, 12), st.binary(max_size=2) | st.sampled_from(JUNK)), max_size=4
    ),
    format=st.none() | st.sampled_from(FORMATS),
    more=st.sampled_from([{}, {}, {}, {"radius": 1}, {"element": "point"}, {"point": "skills"}, {"group": "p"}]),
)
def test_only_instance_errors_come_out(seed, edits, format, more):
    for at, cut, junk in edits:
        at %= len(seed) + 1
        seed = seed[:at] + junk + seed[at + cut :]
    try:
        instance = read(seed, format=format, **more).instance(rank=1)
    except nols.InstanceError as error:
        assert str(error)
    else:
        assert nols.solve(instance, "greedy").f >= 0


@pytest.mark.parametrize(
    ("name", "elements", "optimum"),
    [
        ("bremen_subgraph_20.gr", 32, 25),
        ("soc-dolphins.mtx", 62, 43),
        ("dolphins.gml", 62, 43),
        ("out.moreno_crime_crime", 829, 95),
        ("foodmart.dat", 4141, 58),
    ],
)
def test_public_files(public_file, name, elements, optimum):
    reading = read(Path(public_file(name)).read_bytes(), name)
    instance = reading.instance(rank=5)
    assert (instance.n, nols.solve(instance, "optimum").f, reading.warning_notes) == (elements, optimum, [])
