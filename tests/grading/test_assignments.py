"""Assignments: each student's own numbers, the hand-in, and `nols grade` and `nols sheet`."""

import base64
import csv
import io
import json
import re
import zlib
from urllib.parse import urlencode

import pytest

import nols_core as nols
from nols_ui.cli.main import main
from nols_ui.common import links
from nols_ui.common.settings import Settings
from nols_ui.course.loading.folder import read_course
from nols_ui.grading.assignment_html import compressed_variants
from nols_ui.grading.assignments import hash32
from nols_ui.grading.challenge_status import challenge_status
from nols_ui.grading.challenges import record_instance
from nols_ui.grading.goals import parse_goal, read_goal
from tests import brute
from tests.grading.test_challenges import path_on_g, steepest_fall
from tests.samples import greedy_held_to, write_german_course

CLASS = {"Ada": "s001", "Ben": "s002", "Zoë": "0042"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_german_course(tmp_path_factory.mktemp("kurs"))


@pytest.fixture(scope="module")
def tasks(folder):
    return read_course(folder).assignments["week1"].tasks


def link(instance):
    return "?" + urlencode(links.to_query(instance, Settings()))


def solved(tasks, student):
    potential, modelling, goal = (task.variant_for(student) for task in tasks)
    g = brute.Brute(nols.to_dict(potential.instance)).g(potential.instance.names(potential.members), 1)
    answers = f"{g:.1f}", modelling.answer, link(greedy_held_to(sum(goal.target) / 2))
    return {task.key: answer for task, answer in zip(tasks, answers, strict=True)}


def hand_in(student, answers, start="NOLS1.week1."):
    content = json.dumps({"id": student, "answers": answers})
    text = start + base64.urlsafe_b64encode(content.encode()).decode().strip("=")
    return f"{text}.{hash32(text):08x}"


@pytest.fixture
def grade(folder, tmp_path, capsys):
    def run(rows, *flags, header=("Timestamp", "Name", "Number", "Paste it here")):
        with (path := tmp_path / "form.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([header, *(["2026-10-01 9:00", *row] for row in rows)])
        status, (out, err) = main(["grade", "week1", str(path), "--course", str(folder), *flags]), capsys.readouterr()
        return list(csv.DictReader(io.StringIO(out))) if status == 0 else err

    return run


def points(rows):
    return {row["name"]: "".join(row[f"task_{number}"] for number in (1, 2, 3)) for row in rows}


def test_a_class_gets_a_row_per_student_and_a_column_per_task(grade, tasks):
    answers = {name: solved(tasks, student) for name, student in CLASS.items()}
    answers["Ben"] |= {tasks[0].key: "about 7", tasks[1].key: ""}
    texts = {name: hand_in(CLASS[name].upper(), student_answers) for name, student_answers in answers.items()}
    wrapped = f"<p>Here: {texts['Zoë'][:70]}<br>\n{texts['Zoë'][70:]}</p> Thanks"
    rows = [["Ada", "s001", "soon"], ["Ben", "s002@uni.example", texts["Ben"]], ["Zoë", "42", wrapped]]
    marks = grade([*rows, ["Ada", "S001", texts["Ada"]]])
    assert points(marks) == {"Ada": "111", "Ben": "001", "Zoë": "111"}
    assert [(row["total"], row["same_as"], row["line"]) for row in marks][:2] == [("3", "", "6"), ("1", "", "3")]
    assert re.fullmatch(r"Task 1: 'about 7' is no number. It is [\d.]+ Task 2: No answer.", marks[1]["reasons"])


def test_two_students_who_swap_their_hand_ins_both_fail(grade, tasks):
    ada, ben = (solved(tasks, student) for student in ("s001", "s002"))
    marks = grade([["Ada", "s001", hand_in("s002", ben)], ["Ben", "s002", hand_in("s001", ada)]])
    assert points(marks) == {"Ada": "000", "Ben": "000"} and "made for the id 's002'" in marks[0]["reasons"]
    marks = grade([["Ada", "s001", hand_in("s001", ben)], ["Ben", "s002", hand_in("s002", ada)]])
    assert [(row["task_1"], row["task_3"]) for row in marks] == [("0", "0")] * 2
    assert "not between" in marks[0]["reasons"]


def test_giving_a_friends_id_does_not_put_the_friend_out_of_the_marks(grade, tasks):
    text = hand_in("s001", solved(tasks, "s001"))
    marks = grade([["Ada", "s001", text], ["Cy", "s001", text]])
    assert [(row["name"], row["reasons"][:22]) for row in marks] == [
        ("Ada", "Line 3 has this id too"),
        ("Cy", "Line 2 has this id too"),
    ]


def test_a_hand_in_of_version_1_keeps_its_marks(grade, tasks):
    """Neither the format, nor a task's key, nor an id's numbers may change under a class."""
    text = (
        "NOLS1.week1.eyJpZCI6ICJzMDAxIiwgImFuc3dlcnMiOiB7IjM3NzBkMTI4IjogIjE1LjgiLCAiYzdhN2QwZDEiOiAiZiBpcyBub3QgbW9u"
        "b3RvbmUifX0.ab920318"
    )
    assert points(grade([["Ada", "s001", text]])) == {"Ada": "110"}
    assert (tasks[2].key, tasks[2].variant_for("s001").target) == ("d513b7ab", (0.56, 0.562))


def test_ids_spread_over_the_variants(tasks):
    """300 throws at 100 targets leave 95 of them hit, on average."""
    assert len({tasks[2].variant_for(f"s{number:04}").target for number in range(300)}) > 88
    assert tasks[0].variant_for(" S 001") == tasks[0].variant_for("s001") != tasks[0].variant_for("s002")


def test_worst_cases_tuned_to_the_target_does_not_pass(grade, tasks):
    goal = tasks[2].variant_for("s001")
    tuned = nols.hardest_instance("greedy", round(2 - sum(goal.target), 4), 2)  # it holds greedy to 1 − c/2
    assert goal.challenge.judge(tuned).passed
    (row,) = grade([["Ada", "s001", hand_in("s001", {tasks[2].key: link(tuned)})]])
    assert row["task_3"] == "0" and "same as Worst cases' hardest" in row["reasons"]


def test_a_bad_hand_in_fails_alone_with_its_reason(grade, tasks):
    good = hand_in("s001", solved(tasks, "s001"))
    cells = {
        "": "Nothing was handed in",
        "I was ill": "I was ill",
        good[:-3]: "damaged",
        good[:40] + good[41:]: "damaged",
        hand_in("x", {}, "NOLS2.week1."): "version 2",
        hand_in("x", {}, "NOLS1.week2."): "for 'week2'",
        hand_in(7, []): "damaged",
        hand_in("7", {"gone": "1", tasks[2].key: "?v=1&i=1.AAAA"}): "Was a task or the secret changed? Task 1",
    }
    *bad, last = grade([*([f"N{i}", i, cell] for i, cell in enumerate(cells)), ["Ada", "s001", good]])
    for row, reason in zip(bad, cells.values(), strict=True):
        assert row["total"] == "0"
        assert reason in row["reasons"]
    assert last["total"] == "3"


def test_without_a_column_of_ids_nobody_is_marked_on_trust(grade, tasks):
    rows = [[name, hand_in(student, solved(tasks, student))] for name, student in CLASS.items()]
    assert "No column holds the ids" in grade(rows, header=("Time", "Name", "Hand-in"))
    assert "no column of ids called 'Nr'" in grade(rows, "--id", "Nr", header=("Time", "Name", "Hand-in"))


def test_a_students_sheet_and_key(folder, tasks, tmp_path):
    for name, flags in (("sheet", []), ("key", ["--key"])):
        assert main(["sheet", "week1", "s001", "--course", str(folder), "-o", f"{tmp_path}/{name}.html", *flags]) == 0
    sheet, key = ((tmp_path / f"{name}.html").read_text(encoding="utf-8") for name in ("sheet", "key"))
    working, low = tasks[0].variant_for("s001").explanation, tasks[2].variant_for("s001").target[0]
    assert working in key and working not in sheet and f"between {low:.1%} and" in sheet
    assert main(["sheet", "week2", "s001", "--course", str(folder), "-o", f"{tmp_path}/x.html"]) == 2


def test_what_the_browser_gets_holds_no_answer(tasks):
    forms = json.loads(zlib.decompress(base64.b64decode(compressed_variants(tasks[0]))))
    assert len(set(forms)) == 200
    for index, form in enumerate(forms):
        task = tasks[0].variant(index)
        assert f"{task.answer:.2f}" not in re.sub("<.*?>", " ", form) and "Point by point" not in form


@pytest.mark.parametrize(
    ("task", "record", "score"),
    [
        ({"algorithm": "nols", "measure": "fall"}, "downhill", steepest_fall),
        ({"algorithm": "nols", "measure": "greedy"}, "lose", lambda m: m.f(path_on_g(m)[-1]) / m.f(m.greedy(m.f))),
        (
            {"algorithm": "oblivious", "measure": "share", "swap_size": 2},
            "two-swaps",
            lambda m: m.f(m.search(m.f, 0.01, size=2)[-1]) / m.optimum,
        ),
    ],
)
def test_a_challenge_from_its_parts(task, record, score):
    goal, instance = read_goal(task | {"target": [0.85, 0.9]}), record_instance(record)
    assert goal.target_count == 25 and parse_goal(goal.narrowed(3).text).challenge.aim == "between 85.6% and 85.8%"
    assert goal.challenge.judge(instance).score == pytest.approx(score(brute.Brute(nols.to_dict(instance))))


def test_the_edges_and_the_limits_of_a_target():
    goal = read_goal({"algorithm": "greedy", "measure": "share", "target": [0.572, 0.574], "elements": 4})
    shares = 0.57199, 0.572, 0.574, 0.57401
    verdicts = [challenge_status(greedy_held_to(share), goal.challenge).verdict for share in shares]
    assert [verdict.passed for verdict in verdicts] == [False, True, True, False]
    assert "57.199%, is not between 57.2% and 57.4%" in verdicts[0].reason
    assert "allows 4" in goal.challenge.judge(nols.example("three-valleys")).reason
    with pytest.raises(nols.InstanceError, match="damaged"):
        parse_goal(goal.text[:-5])
