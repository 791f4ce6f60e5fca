import csv
import io
import json
import socket
from pathlib import Path

import pytest

import nols_core as nols
from nols_ui.cli import courses
from nols_ui.cli.main import main


@pytest.fixture
def trap(tmp_path):
    path = tmp_path / "trap.json"
    path.write_text(nols.to_json(nols.example("greedy-trap")), encoding="utf-8")
    return str(path)


@pytest.mark.parametrize("algorithm", nols.ALGORITHMS)
def test_solve(trap, algorithm, capsys):
    assert main(["solve", trap, "--algorithm", algorithm, "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    expected = (["a1", "b1"], 103) if algorithm in ("greedy", "oblivious") else (["a2", "b2"], 200)
    assert (report["solution"], report["f"], report["g"]) == (*expected, expected[1])


@pytest.mark.parametrize(
    "flags", ["greedy --polish --start a1,b2", "oblivious --swap-size 2", "buchbinder-feldman --colours 2"]
)
def test_each_variant_leaves_the_trap(trap, flags, capsys):
    assert main(["solve", trap, "--json", "--algorithm", *flags.split()]) == 0
    assert json.loads(capsys.readouterr().out)["f"] == 200


def test_solve_proves_a_share_and_rounds_it_down(tmp_path, capsys):
    path = tmp_path / "sets.json"
    covers = {"a1": ["p"], "a2": ["q"], "b1": [], "b2": ["p"]}
    instance = nols.coverage(covers, {"p": 2, "q": 1}, groups={name: name[0] for name in covers})
    path.write_text(nols.to_json(instance), encoding="utf-8")
    main(["solve", str(path), "--algorithm", "greedy", "--bound"])
    assert "bound     3, so f is at least 66.6% of the optimum" in capsys.readouterr().out
    main(["solve", str(path), "--algorithm", "greedy", "--bound", "--json"])
    report = json.loads(capsys.readouterr().out)
    assert (report["f"], report["bound"], report["share_proven"]) == (2, 3, 2 / 3)


@pytest.mark.parametrize(
    ("command", "name"),
    [("export", "x.pdf"), ("export", "x.SVG"), ("sweep", "x.tex"), ("sweep", "x.html"), ("grade 1", "x.xlsx")],
)
def test_a_name_that_promises_another_format_is_refused(trap, tmp_path, capsys, command, name):
    assert main([*command.split(), trap, "-o", str(tmp_path / name)]) == 2
    assert "End the name in" in capsys.readouterr().err and not (tmp_path / name).exists()


def test_a_name_with_no_known_suffix_gets_the_default_format(trap, tmp_path):
    assert main(["sweep", trap, "--curvatures", "2", "-o", str(tmp_path / "run.1")]) == 0
    assert (tmp_path / "run.1").read_text().startswith("family,")


def test_solve_in_words(trap, capsys):
    main(["solve", trap, "--start", "a1,b1", "--c", "0.5"])
    out = capsys.readouterr().out
    assert "{a2, b2}" in out and "swaps     2" in out and "No guarantee" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "absent.json"], "Cannot read absent.json"),
        (["solve", "{}", "--c", "7"], "c: 7.0 is outside"),
        (["solve", "{}", "--epsilon", "nan"], "NaN"),
        (["solve", "{}", "--format", "pdf"], "unknown format"),
        (["solve", "{}", "--encoding", "klingon"], "unknown encoding"),
        (["export", "{}", "-o", "absent/run.html"], "Cannot write"),
        (["export", "{}", "-o", "{}"], "not .json"),
        (["sweep", "--rank", "20"], "rank: 20 is outside"),
        (["app", "--port", "99999"], "--port"),
        (["app", "--base-path", "../up"], "--base-path: expected a path"),
    ],
)
def test_bad_input(trap, arguments, message, capsys):
    assert main([word.format(trap) for word in arguments]) == 2
    assert message in capsys.readouterr().err


@pytest.fixture
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def solve_as_json(capsys, *arguments):
    assert main(["solve", *arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(("algorithm", "solution", "f"), [("greedy", ["a1", "b1"], 103), ("nols", ["a2", "b2"], 200)])
def test_solve_takes_a_gallery_name(empty_folder, capsys, algorithm, solution, f):
    report = solve_as_json(capsys, "greedy-trap", "--algorithm", algorithm)
    assert (report["solution"], report["f"]) == (solution, f)


@pytest.mark.parametrize("name", nols.GALLERY)
@pytest.mark.parametrize("flags", ["", "--rank 1", "--groups 2", "--radius 3", "--format csv", "--encoding klingon"])
def test_a_gallery_name_reads_like_its_file(empty_folder, capsys, name, flags):
    def run(instance):
        return main(["solve", instance, "--algorithm", "greedy", *flags.split()]), capsys.readouterr()

    status, printed = run(name)
    assert (status, printed) == run(str(Path(nols.__file__).parent / "gallery" / f"{name}.json"))
    if not flags:
        assert status == 0


def test_a_file_wins_over_a_gallery_name_but_a_folder_does_not(empty_folder, capsys):
    (empty_folder / "island").write_text("A: 1, 2\nB: 3")
    assert solve_as_json(capsys, "island", "--rank", "1")["solution"] == ["A"]
    (empty_folder / "greedy-trap").mkdir()
    assert solve_as_json(capsys, "greedy-trap")["f"] == 200


@pytest.mark.parametrize(("command", "name"), [("export", "run.html"), ("export", "run.csv"), ("sweep", "ratios.csv")])
def test_a_gallery_name_can_be_written_over_an_existing_file(empty_folder, command, name):
    (empty_folder / name).write_text("an earlier result")
    assert main([command, "greedy-trap", "-o", name]) == 0
    text = (empty_folder / name).read_text(encoding="utf-8")
    assert "an earlier result" not in text
    assert "200" in text


def test_sweep_takes_a_gallery_name(empty_folder, capsys):
    assert main(["sweep", "greedy-trap", "--curvatures", "2", "--algorithms", "greedy"]) == 0
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert float(rows[-1]["ratio"]) == pytest.approx(103 / 200)


def test_site_takes_a_gallery_name(empty_folder, monkeypatch):
    received = []
    monkeypatch.setattr(courses, "make_site", lambda folder, course, instances, app_url: received.extend(instances))
    assert main(["site", "greedy-trap", "-o", "out"]) == 0
    assert received == [nols.example("greedy-trap")]


@pytest.mark.parametrize(("name", "hint"), [("gredy-trap", " Did you mean 'greedy-trap'?"), ("absent.json", "")])
def test_a_missing_file_gets_a_suggestion_if_it_is_near_a_gallery_name(empty_folder, capsys, name, hint):
    assert main(["solve", name]) == 2
    assert capsys.readouterr().err == f"nols: Cannot read {name}: No such file or directory.{hint}\n"


@pytest.mark.parametrize("command", ["solve", "export", "sweep", "site"])
def test_the_help_mentions_gallery_names(capsys, command):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert "the name of a gallery example" in " ".join(capsys.readouterr().out.split())


def test_a_busy_port(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["app", "--port", str(taken.getsockname()[1])]) == 2
    assert "Cannot listen" in capsys.readouterr().err


def test_sweep(capsys):
    main(["sweep", "--family", "hardest-greedy", "--rank", "3", "--curvatures", "3", "--algorithms", "greedy"])
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert [float(row["ratio"]) for row in rows] == pytest.approx([1, 0.7, 0.5])


def test_a_doubt_is_a_warning_that_names_flags(tmp_path, capsys):
    (path := tmp_path / "skills.csv").write_text("person,skill\nAnn,p\nAnn,q\nBo,q\n")
    assert main(["solve", str(path)]) == 2
    assert "--rank K or --groups K" in capsys.readouterr().err
    assert main(["solve", str(path), "--rank", "1"]) == 0
    warning = capsys.readouterr().err
    assert "nols: warning: Each row was read as a pair" in warning
    assert "--format edgelist" in warning
    assert main(["solve", str(path), "--rank", "1", "--element", "skill", "--point", "person", "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["solution"] == ["q"] and "warning" not in printed.err


@pytest.mark.parametrize("flag", ["--ra", "--group", "--gr"])
def test_the_released_abbreviations_still_work(tmp_path, capsys, flag):
    (path := tmp_path / "sets.txt").write_text("A: 1, 2\nB: 3\nC: 4")
    assert main(["solve", str(path), flag, "2", "--js"]) == 0 and json.loads(capsys.readouterr().out)["f"] == 3
