import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

import nols_core as nols
from nols_core import limits
from nols_core.readers.files import FORMATS, read_bytes
from nols_ui.app.pages.build.templates import templates
from tests import brute

CLEAN = "element,group,point,weight\nNA,A,x,100.5\nNA,A,café,2\n007,A,y,100\na#1,B,v,1\n=b,B,x,100.5\n"
EXPECTED = brute.document(
    ["NA", "007", "a#1", "=b"],
    {
        "kind": "partition",
        "groups": [
            {"name": "A", "elements": ["NA", "007"], "capacity": 1},
            {"name": "B", "elements": ["a#1", "=b"], "capacity": 1},
        ],
    },
    brute.coverage({"NA": ["x", "café"], "007": "y", "a#1": "v", "=b": "x"}, {"x": 100.5, "café": 2, "y": 100, "v": 1}),
)
MATRIX = "element,group,x,café,y,v\nweight,,100.5,2,100,1\nNA,A,1,x,0,\n007,A,,,TRUE,\na#1,B,0,0,0,1\n=b,B,1\n"
DIMACS = "c a path, and vertex 4 alone\np edge 4 2\ne 1 2\ne 2 3\n"
ORLIB = "3 4\n1 1\n1 1\n2 1 2 1\n3 3 2 3 4\n"


def workbook(rows, formats=()):
    book, out = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for address, pattern in formats:
        book.active[address].number_format = pattern
    book.save(out)
    return out.getvalue()


ROWS = [["My instance"], [], *(line.split(",") for line in CLEAN.splitlines())]
ROWS[3][3], ROWS[5][0] = 100.5, 7
SAVED = {
    "clean": CLEAN.encode(),
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "tabs": CLEAN.replace(",", "\t").encode(),
    "semicolons": CLEAN.replace(",", ";").replace(".", ",").encode(),
    "sep line": ("sep=;\n" + CLEAN.replace(",", ";")).encode(),
    "header case": CLEAN.replace("element,group", " Element , GROUP").encode(),
    "titles": ("Week 3, greedy\n\n,,,\n" + CLEAN.replace("\n", "\n,,,\n\n")).encode(),
    "offset": ("," + CLEAN.replace("\n", ",\n,")).encode(),
    "code fence": f"```csv\n{CLEAN}```\n".encode(),
    "accents apart": CLEAN.replace("é", "e\u0301").encode(),
    "matrix": MATRIX.encode(),
    "xlsx": workbook(ROWS, [("A6", "000")]),
}


def read(text, name="", **options):
    return read_bytes(text.encode(), name, **options)


@pytest.mark.parametrize("how", SAVED)
def test_files_as_people_save_them(how):
    assert nols.to_dict(read_bytes(SAVED[how]).instance()) == EXPECTED


def test_other_code_pages():
    text = "element,point\nМосква,станция\nНовосибирск,больница\nЕкатеринбург,библиотека\n"
    for encoding in (None, "cp1251"):
        assert read_bytes(text.encode("cp1251"), encoding=encoding).document["elements"][0] == "Москва"
    assert "cp1252" in read_bytes(SAVED["cp1252"]).notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("element,point,weight\na,x,1\nb,x,2", "Line 3: two weights for point 'x': 2 here and 1 in line 2"),
        ("element,point,weight\na,x,NaN", "Line 2, weight of point 'x': 'NaN' is not a finite number"),
        ("element,point,weight\na,x,1e999", "Line 2.*infinity"),
        ("element,point,weight\na,x,-2", "Line 2.*negative"),
        ("element,point,weight\na,x,1\nb,y,", "Line 3: point 'y' has no weight"),
        ("element,point,weight\na,x,1,5", "Line 2: has 4 cells"),
        ("element;point;weight\na;x;1.234", "Line 2.*ambiguous"),
        ('element,point,weight\na,x,"1,234"', "Line 2.*ambiguous"),
        ("element;point;weight\na;x;1,5\nb;y;2.5", "Line 3.*decimal mark"),
        ("element,point,wieght\na,x,5", "Did you mean 'weight'"),
        ("element,weight\na,5", "column 'point' is missing"),
        ("element,point,group\na,x,A\na,y,B", "Line 3: two groups"),
        ("element,x,y\na,1,0\na,0,1", "Line 3: duplicate name 'a'"),
        ("element,x,x\na,1,0", "Line 1: duplicate name 'x'"),
        ("element,point\n", "no rows"),
        ("p edge 2 1\ne 1 3", "Line 2: unknown vertex 3"),
        ("p edge 999999999999 0", "limit is 50,000"),
        ("a b\nb c d e", "Line 2: an edge is two vertex names"),
        (ORLIB[:-4], "cut short"),
        ("99999999999 5\n1 1 1 1 1", "limit is 200,000"),
        (" \n", "empty"),
    ],
)
def test_refusals_name_the_place_and_the_cause(text, message):
    with pytest.raises(nols.InstanceError, match=message):
        read(text).instance(rank=1)


def test_doubtful_spellings_and_bytes_are_pointed_out():
    assert "'north' and 'North' look alike" in read("element,point\nnorth,x\nNorth,y").notes[-1]
    with pytest.raises(nols.InstanceError, match="Line 3: not valid utf-8"):
        read_bytes("element,point\nZoë,crème brûlée\n".encode() + b"\xe9,x")


def test_the_decimal_mark_settles_an_ambiguity():
    text = "element;point;weight\na;x;1.234\n"
    assert [read(text, decimal=mark).instance(1).value(["a"]) for mark in ".,"] == [1.234, 1234]
    assert read(text + "b;y;2,5").instance(1).value(["a"]) == 1234


def test_graphs_and_set_cover_files():
    assert read(DIMACS).document["objective"]["covers"] == {
        "1": ["1", "2"],
        "2": ["2", "1", "3"],
        "3": ["3", "2"],
        "4": ["4"],
    }
    for text in ("# remark\n007 a#1\na#1 007\nNA NA\n", "source,target\n007,a#1\nNA,NA", "007\ta#1\t0.5\nNA\tNA\t1"):
        assert read(text).document["objective"]["covers"] == {
            "007": ["007", "a#1"],
            "a#1": ["a#1", "007"],
            "NA": ["NA"],
        }
    assert read(ORLIB).document["objective"]["covers"] == {
        "s1": ["p1"],
        "s2": ["p1", "p3"],
        "s3": ["p2", "p3"],
        "s4": ["p3"],
    }


def test_constraints():
    assert [g["elements"] for g in nols.to_dict(read(DIMACS).instance(groups=3))["matroid"]["groups"]] == [
        ["1", "4"],
        ["2"],
        ["3"],
    ]
    assert read(CLEAN).instance(rank=3).rank == 3
    for options, message in (
        ({}, "`rank=K` or `groups=K`"),
        ({"rank": 1, "groups": 1}, "not both"),
        ({"groups": 0}, "groups"),
    ):
        with pytest.raises(nols.InstanceError, match=message):
            read(DIMACS).instance(**options)


def test_the_templates_read_back():
    values = {
        name: nols.solve(read_bytes(data, name).instance(rank=2), "optimum").f for name, data in templates().items()
    }
    assert values == {
        "long-form.csv": 12,
        "long-form.xlsx": 12,
        "matrix.csv": 12,
        "edge-list.txt": 5,
        "instance.json": 202,
    }


def test_size_limits(tmp_path):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.XLSX_UNPACKED_BYTES + 1))
    with pytest.raises(nols.InstanceError, match="unpacked size"):
        read_bytes(packed.getvalue())
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    for name, message in (("huge.csv", "file's size"), ("absent.csv", "Cannot read"), (".", "Cannot read")):
        with pytest.raises(nols.InstanceError, match=message):
            nols.load(tmp_path / name)


@pytest.mark.parametrize(
    "seed",
    [
        *(SAVED[how] for how in ("clean", "utf-16", "matrix", "xlsx")),
        DIMACS.encode(),
        ORLIB.encode(),
        b"a b\nb c\n",
        templates()["instance.json"],
    ],
    ids=range(8),
)
@given(
    edits=st.lists(
        st.tuples(
            st.integers(0, 6000),
            st.integers(0, 8),
            st.binary(max_size=3) | st.sampled_from([b"\n", b",", b'"', b"-", b"9" * 30, b";"]),
        ),
        max_size=4,
    ),
    format=st.sampled_from([None, None, None, *FORMATS]),
)
def test_only_instance_errors_come_out(seed, edits, format):
    for at, cut, junk in edits:
        at %= len(seed) + 1
        seed = seed[:at] + junk + seed[at + cut :]
    try:
        instance = read_bytes(seed, format=format).instance(rank=2)
    except nols.InstanceError as error:
        assert str(error)
    else:
        assert nols.solve(instance).f >= 0


def test_scp41(public_file):
    instance = nols.load(public_file("scp41.txt"), groups=10)
    assert (nols.solve(instance, "greedy").f, nols.solve(instance, "optimum").f) == (83, 84)
    assert nols.solve(nols.load(public_file("scp41.txt"), rank=5), "optimum").f == 48
    covers, levels = nols.to_dict(instance)["objective"]["covers"], [brute.m(k, 0, 1) for k in range(10)]

    def g(names):
        points = [point for name in names for point in covers[name]]
        return sum(sum(levels[: points.count(point)]) for point in set(points))

    chosen = nols.solve(instance).solution
    threshold = g(chosen) * (1 + 0.01 / (10 * brute.harmonic(10))) * (1 + 1e-9)
    for out in chosen:
        group = instance.elements[instance.elements.index(out) % 10 :: 10]
        assert all(g({*chosen, into} - {out}) <= threshold for into in group)


@pytest.mark.parametrize(("name", "optima"), [("myciel3.col", [6, 9, 11]), ("queen5_5.col", [17, 23, 25])])
def test_dimacs_graphs(public_file, name, optima):
    assert [nols.solve(nols.load(public_file(name), rank=rank), "optimum").f for rank in (1, 2, 3)] == optima


def test_snap_graph(public_file):
    assert nols.load(public_file("ca-GrQc.txt"), rank=3).n == 5242
