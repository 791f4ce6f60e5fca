"""Each challenge is solvable, by brute force, and `nols grade` marks what forms export."""

import csv
import io
import math
from functools import partial
from itertools import pairwise
from urllib.parse import quote, urlencode

import pytest
from openpyxl import Workbook

import nols_core as nols
from nols_ui.app.editor.drafts import blank_instance, from_draft, to_draft
from nols_ui.cli.main import main
from nols_ui.common import links
from nols_ui.common.settings import Settings
from nols_ui.grading.challenges import CHALLENGES, best_known, find_challenge, record_instance
from tests.brute import Brute, coverage, document, uniform
from tests.samples import AWKWARD


def path_on_g(model):
    return model.search(partial(model.g, c=model.curvature), 0.01)


def steepest_fall(model):
    values = [model.f(base) for base in path_on_g(model)]
    return min(after / before for before, after in pairwise(values))


def greedy_share(model):
    return model.f(model.greedy(model.f)) / model.optimum


#: The score by the definitions, and what it must be below.
BRUTE = {
    "half": (lambda m: abs(m.curvature - 0.5), 0.005),
    "greedy-55": (greedy_share, 0.55),
    "lose": (lambda m: m.f(path_on_g(m)[-1]) / m.f(m.greedy(m.f)), 1),
    "downhill": (steepest_fall, 1),
    "gentle": (lambda m: greedy_share(m) if m.curvature < 0.5 + 1e-9 else math.inf, 0.72),
    "two-swaps": (lambda m: m.f(m.search(m.f, 0.01, size=2)[-1]) / m.optimum, 0.57),
    "nols-70": (lambda m: m.f(path_on_g(m)[-1]) / m.optimum if len(m.names) <= 6 else math.inf, 0.7),
    "polished": (lambda m: m.f(m.search(m.f, 0.01, path_on_g(m)[-1])[-1]) / m.optimum, 0.7),
}


@pytest.mark.parametrize("slug", CHALLENGES)
def test_each_challenge_can_be_solved_in_the_editor_and_handed_in(slug):
    answer, (score, target) = from_draft(to_draft(record_instance(slug))), BRUTE[slug]
    expected, verdict = score(Brute(nols.to_dict(answer))), CHALLENGES[slug].judge(answer)
    assert expected < target == CHALLENGES[slug].target and verdict.passed
    assert (verdict.score, best_known(slug)) == pytest.approx((expected, expected))
    assert links.to_query(answer, Settings())


@pytest.mark.parametrize("slug", CHALLENGES)
def test_each_challenge_scores_its_own_algorithm_on_the_others_answers(slug):
    """These are the instances on which the algorithms differ most."""
    scored = 0
    for instance in [*map(record_instance, CHALLENGES), nols.example("long-climb"), nols.example("greedy-wins")]:
        verdict = CHALLENGES[slug].judge(instance)
        if verdict.score is not None:
            score, target = BRUTE[slug]
            expected = score(Brute(nols.to_dict(instance)))
            assert verdict.score == pytest.approx(expected, abs=1e-9)
            assert verdict.passed == (expected < target - 1e-9) == ("not below" not in verdict.reason)
            scored += 1
    assert scored


def test_a_challenge_goes_by_its_name_its_number_or_its_title():
    assert {find_challenge(name) for name in ("greedy-55", "2", "Fool Greedy")} == {"greedy-55"}


def test_a_verdict_gives_its_numbers():
    reason = "Greedy gets 53, and the optimum is 100. The share, 53.0%, is below 55.0%."
    assert CHALLENGES["greedy-55"].judge(trap(50)).reason == reason
    reason = "The curvature is 1. The distance from ½, 0.500, is not below 0.005."
    assert CHALLENGES["half"].judge(trap(50)).reason == reason
    assert [bool(CHALLENGES["half"].size_error(12, points)) for points in (200, 201)] == [False, True]


@pytest.mark.parametrize("slug", CHALLENGES)
def test_nothing_passes_by_being_empty_or_awkward(slug):
    for name, instance in {"blank": blank_instance(), **AWKWARD}.items():
        verdict = CHALLENGES[slug].judge(instance)
        assert verdict.reason and verdict.passed == (slug == "greedy-55" and "weights" in name), name


def trap(weight, name="Mine", a1="a1"):
    """Greedy gets weight + 3 of 2 · weight."""
    groups = [
        {"name": "A", "elements": [a1, "a2"], "capacity": 1},
        {"name": "B", "elements": ["b1", "b2"], "capacity": 1},
    ]
    covers, weights = {a1: "xu", "a2": "y", "b1": "v", "b2": "x"}, {"x": weight, "y": weight, "u": 2, "v": 1}
    return nols.from_dict(
        document(covers, {"kind": "partition", "groups": groups}, coverage(covers, weights), name=name)
    )


def test_the_rules_and_the_edge_of_a_target():
    fool = CHALLENGES["greedy-55"]
    assert [fool.judge(trap(weight)).passed for weight in (30, 30.001)] == [False, True]
    assert "55.0%, is not below 55.0%" in fool.judge(trap(30)).reason and "54.9998%" in fool.judge(trap(30.001)).reason
    assert "blend" in CHALLENGES["half"].judge(nols.blend(trap(50), 0.5)).reason
    assert "above ½" in CHALLENGES["gentle"].judge(trap(50)).reason
    assert "allows 6" in CHALLENGES["nols-70"].judge(record_instance("polished")).reason


def link(instance, **settings):
    query = urlencode(links.to_query(instance, Settings(**settings)))
    return f"https://maths.example/nols/Build?challenge=greedy-55&{query}"


GOOD, WEAK = link(trap(50)), link(trap(10))


@pytest.fixture
def grade(tmp_path, capsys):
    def run(content, *flags, challenge="greedy-55", name="marks.csv"):
        if isinstance(content, list):
            csv.writer(text := io.StringIO()).writerows(content)
            content = text.getvalue()
        (path := tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        status, (out, err) = main(["grade", challenge, str(path), *flags]), capsys.readouterr()
        return list(csv.DictReader(io.StringIO(out))) if status == 0 else err

    return run


def brief(rows):
    return [(row["name"], row["score"], row["result"]) for row in rows]


def workbook(*rows):
    book, data = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


QUESTION = "Start from https://maths.example/Build?v=1&challenge=greedy-55&example=greedy-trap"
EXPORTS = {
    "a form": f"Timestamp,Email Address,Your name,Your link\n2026/01/05 9:00,z@u.example,Zoë Ek,{GOOD}\n"
    f"2026/01/05 9:01,n@u.example,NA,{WEAK}\n",
    "a course system": f"First name,Surname,ID number,Online text\n"
    f'Zoë,Ek,007,"<p><a href=""{GOOD.replace("&", "&amp;")}"">'
    f'here</a></p>"\nNA,,008,"<p>See {WEAK.replace("&", "&amp;")}.</p>"\n',
    "semicolons": f"Homework 3\r\n\r\nLink;Name\r\n{GOOD};Zoë Ek\r\n{WEAK};NA\r\n".encode("cp1252"),
    "utf-16 and tabs": f"Student\tAnswer\nZoë Ek\t{GOOD}\nNA\t{WEAK}\n".encode("utf-16"),
    "no header": f"Zoë Ek,{GOOD}\nNA,{WEAK}\n",
    "spaces": f"Zoë Ek {GOOD}\nNA {WEAK}\n",
    "mail filter": f"name,link\nZoë Ek,https://safe.example/?url={quote(GOOD, '')}&data=1\n"
    f'NA,"{WEAK[:120]}\n{WEAK[120:]}"\n',
    "a workbook": workbook(["ID", "Name", "Your name", "Link"], [1, None, "Zoë Ek", GOOD], [2, None, "NA", WEAK]),
    "a quoted address": f"Time,Name,Solve {GOOD[: GOOD.index('&')]} now\n1:00,Zoë Ek,{GOOD}\n1:01,NA,{WEAK}\n",
    "three header rows": "Start,RecipientFirstName,RecipientLastName,Q1,Q2\nStart Date,Recipient First Name,Recipient "
    f'Last Name,Your name,Paste it\n"{{""ImportId"":1}}",x,x,x,x\n1:00,,,Zoë Ek,{GOOD}\n1:01,,,NA,{WEAK}\n',
    "a family name called Name": f"Name,Vorname,Antwort\nEk,Zoë,**{GOOD}**\n,NA,https://d.example/v3/__{WEAK}__;!!x\n",
    "the wrong box": f"Name,Link,Comments\nZoë Ek,{GOOD}/,\nNA,,{WEAK}\n",
    "a list by hand": f"Zoë, Ek: {GOOD} (late)\nNA: {WEAK},thanks\n",
    "paragraphs": f"Name,Link\nZoë Ek,<p>{GOOD[:150]}</p><p>{GOOD[150:]}</p> Best\nNA,<a href='/w'>this</a> {WEAK}\n",
    "an open form": "ID,Start time,Email,Name,Name2,Your link\n"
    f"1,10/1/26 9:00,anonymous,,Zoë Ek,{GOOD}\n2,10/1/26 9:01,anonymous,,NA,{WEAK}\n",
    "an open form's own question": "ID,Email,Name,Who are you?,Link\n"
    f"1,anonymous,,Zoë Ek,{GOOD}\n2,anonymous,,NA,{WEAK}\n",
    "a repeated question": f"Name,Question 1,Response 1\nZoë Ek,{QUESTION},{GOOD}\nNA,{QUESTION},{WEAK}\n",
    "the same in Finnish": f"Aika,Nimi,Kysymys,Vastaus\n9:00,Zoë Ek,{QUESTION},{GOOD}\n9:01,NA,{QUESTION},{WEAK}\n",
    "a Swedish header": f"Namn,Länk\nZoë Ek,{GOOD}\nNA,{WEAK}\n",
    "a Japanese header": "タイムスタンプ,氏名,リンク\n"
    f"2026-10-01 09.00.00,Zoë Ek,{GOOD}\n2026-10-01 09.01.00,NA,{WEAK}\n",
    "several challenges": f"name,lose,greedy-55\nZoë Ek,{WEAK},{GOOD}\nNA,{GOOD},{WEAK}\n",
}


@pytest.mark.parametrize("export", EXPORTS)
def test_every_export_gets_the_same_marks(grade, export):
    assert brief(grade(EXPORTS[export])) == [("Zoë Ek", "0.53", "pass"), ("NA", "0.65", "fail")]


def test_a_bad_row_fails_alone_with_its_reason(grade):
    names = [f"e{i}" for i in range(300)]
    too_many_elements = nols.from_dict(document(names, uniform(100), coverage({})))
    too_many_points = nols.from_dict(document("a", uniform(1), coverage({"a": names})))
    cells = {
        "": "No link",
        GOOD[:-9]: "damaged",
        GOOD[: GOOD.index("&i=")]: "cut off",
        "https://maths.example/Build?v=1&held=0123": "own browser",
        "https://maths.example/Build?v=9&example=island": "version",
        "https://maths.example/Build?example=atlantis": "atlantis",
        "https://maths.example/Build?example=montreal&radius=9": "212 elements",
        link(too_many_elements): "300 elements",
        link(too_many_points): "300 points",
        f"{GOOD} or {WEAK}": "different instances",
        "I was ill": "I was ill",
        GOOD + "A" * 200_000: "Too large",
    }
    *bad, last = grade([["name", "link"], *([f"s{i}", cell] for i, cell in enumerate([*cells, GOOD]))])
    for row, reason in zip(bad, cells.values(), strict=True):
        assert (row["result"], row["score"]) == ("fail", "")
        assert reason in row["reason"]
    assert (last["result"], last["line"]) == ("pass", str(len(cells) + 2))


def test_the_links_own_settings_do_not_count(grade):
    cheat = link(trap(50), c=0.0, epsilon=1.0, start=("a1", "b1"), algorithm="greedy") + "&seed=x"
    assert brief(grade([["name", "link"], ["Al", cheat]], challenge="7")) == [("Al", "1.0", "fail")]


def test_copies_are_marked_even_when_renamed_and_names_stay_text(grade):
    rows = [["=1+1", GOOD], ["007", link(trap(50, "Other", "first"))], ["Cy", WEAK], ["Di", link(trap(100))]]
    marks = grade([["name", "link"], *rows])
    assert [row["name"] for row in marks] == ["'=1+1", "007", "Cy", "Di"]
    assert [row["same_as"] for row in marks] == ["007 (line 3)", "'=1+1 (line 2)", "", "the gallery's greedy-trap"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (f"name,link\nAl,{GOOD}", {"challenge": "gentel"}, "Did you mean 'gentle'"),
        ("name,mark\nAl,3", {}, "--link"),
        (f"name,one,two\nAl,{GOOD},{WEAK}", {}, "Several columns"),
        (f'name,link\nAl,"{GOOD}\nBo,{GOOD}', {}, "Line 2: a quotation mark"),
        (f"Nimi,Linkki\nAl,{GOOD}", {}, "For a header give --link 'Linkki', and for a student --link 2"),
        (f"Aika,Etunimi,Sukunimi,Linkki\n9:00,Al,Ek,{GOOD}", {}, "could hold the names: 'Etunimi', 'Sukunimi'"),
        ("name,link\n", {}, "no rows"),
        ("", {}, "no rows"),
    ],
)
def test_a_table_that_cannot_be_marked_says_why(grade, content, options, message):
    assert message in grade(content, **options)


@pytest.mark.parametrize("rows", [1, 2])
def test_a_student_with_no_response_is_not_marked_on_the_question(grade, rows):
    marks = grade("Name,Question 1,Response 1\n" + f"Bo,{QUESTION},-\n" * rows)
    assert brief(marks) == [("Bo", "", "fail")] * rows


def test_a_first_line_is_a_header_or_a_student_as_told(grade):
    table = f"Nimi,Linkki\nAl,{GOOD}"
    assert brief(grade(table, "--link", "Linkki")) == [("Al", "0.53", "pass")]
    assert brief(grade(table, "--link", "2")) == [("Nimi", "", "fail"), ("Al", "0.53", "pass")]
    assert brief(grade(f"Bo,sorry\nAl,{GOOD}")) == [("Bo", "", "fail"), ("Al", "0.53", "pass")]


def test_a_narrow_pass_does_not_read_as_the_target(grade):
    covers, weights = {"a": ["P"], "b": ["P"], "x": ["q"], "y": ["r"]}, {"P": 1e9, "q": 1, "r": 2.2}
    narrow = nols.coverage(covers, weights, groups={"a": 1, "b": 2, "x": 3, "y": 3})
    assert brief(grade([["name", "link"], ["Al", link(narrow)]], challenge="lose")) == [("Al", "0.999999999", "pass")]


def test_a_name_cannot_command_the_terminal(grade):
    marks = grade([["name", "link"], ["\x1b[2JAl\x9b", GOOD], ["Bo", GOOD]])
    assert marks[0]["name"] == "\ufffd[2JAl\ufffd" == marks[1]["same_as"].removesuffix(" (line 2)")


def test_redirected_marks_keep_every_name(tmp_path, monkeypatch):
    (path := tmp_path / "table.csv").write_text(f"name,link\nŁucja 李,{GOOD}", encoding="utf-8")
    redirected = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr("sys.stdout", redirected)
    assert main(["grade", "greedy-55", str(path)]) == 0
    assert "Łucja 李" in redirected.buffer.getvalue().decode()


def test_columns_can_be_named_and_the_marks_never_replace_the_table(grade, tmp_path):
    table = f"who,one,two\nAl,{GOOD},{WEAK}"
    assert brief(grade(table, "--link", "two", "--name", "1")) == [("Al", "0.65", "fail")]
    assert "is the input file" in grade(table, "--link", "two", "-o", str(tmp_path / "marks.csv"))


@pytest.mark.parametrize("header", ["Name,Half curved,Fool greedy\n", "Name,Other,Link\n"])
def test_no_student_is_dropped_or_marked_on_another_question(grade, header):
    other = WEAK.replace("greedy-55", "half")
    marks = grade(f'{header}Al,"sorry, see my email",,late\nBo,{other}\nCy,{other}\nDi,,{GOOD}')
    assert brief(marks) == [("Al", "", "fail"), ("Bo", "", "fail"), ("Cy", "", "fail"), ("Di", "0.53", "pass")]


def pairs(weights, **covers):
    names = sorted(covers, key=lambda name: (name[0] == "o", name))
    groups = [{"name": i, "elements": [name for name in names if name[1] == i], "capacity": 1} for i in "123"]
    return nols.from_dict(document(names, {"kind": "partition", "groups": groups}, coverage(covers, weights)))


def test_the_hardest_hints_lead_to_a_pass():
    halves = {"a": 10, "A": 10, "b": 5, "B": 5, "C": 5, "d": 20, "e": 10, "E": 5}
    gentle = pairs(halves, s1="aA", s2="bB", s3="C", o1="d", o2="ae", o3="bE")
    assert CHALLENGES["gentle"].judge(gentle).passed
    downhill = pairs({"B": 100, "m": 50, "a": 20, "x": 60, "y": 60}, s1="Bma", s2="Bx", s3="By", o1="mxy")
    chain = pairs({"a": 100, "u": 2, "b": 45, "c": 20, "d": 80}, s1="au", s2="b", s3="c", o1="dc", o2="a", o3="b")
    assert CHALLENGES["downhill"].judge(downhill).passed and CHALLENGES["polished"].judge(chain).passed
