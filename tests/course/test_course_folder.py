"""A course as a folder: writing one, reading it, and its errors by file and line."""

import json
import re
from xml.etree import ElementTree

import pytest

import nols_core as nols
from nols_ui.cli.main import main
from nols_ui.course import serving
from nols_ui.course.lesson.figures import render_figure
from nols_ui.course.lesson.reader import chapter_html
from nols_ui.course.lesson.typeset import block_html
from nols_ui.course.loading.folder import read_course
from nols_ui.course.site import pages
from nols_ui.course.slides.build import slides_by_chapter
from tests import brute
from tests.samples import CHAPTERS, greedy_held_to, write_german_course


@pytest.fixture
def folder(tmp_path):
    return write_german_course(tmp_path / "kurs")


def edit(file, old, new):
    """Returns the line of the new text's end."""
    text = file.read_text(encoding="utf-8")
    file.write_text(text.replace(old, new, 1), encoding="utf-8")
    return (text[: text.index(old)] + new).count("\n") + 1


def test_a_new_course_is_the_built_in_one_with_a_secret_of_its_own(tmp_path):
    assert [main(["course", str(tmp_path / name)]) for name in "ab"] == [0, 0]
    assert read_course(tmp_path / "a").lesson.chapters == CHAPTERS
    tasks = []
    for name in "ab":
        before, _, example = (manifest := tmp_path / name / "course.toml").read_text().partition("below.\n")
        manifest.write_text(f"{before}\n{re.sub('(?m)^# ?', '', example)}")
        tasks += read_course(tmp_path / name).assignments["week1"].tasks
    assert len({task.seed for task in tasks}) == 6


def test_nols_course_never_overwrites(tmp_path, capsys):
    (tmp_path / "chapters").mkdir()
    (mine := tmp_path / "chapters" / "proof.md").write_text("mine")
    assert main(["course", str(tmp_path)]) == 2 and "proof.md is there already" in capsys.readouterr().err
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [mine] and mine.read_text() == "mine"
    assert main(["course", str(mine)]) == 2


@pytest.mark.parametrize("slug", CHAPTERS)
def test_any_chapter_can_be_dropped_by_its_name_alone(tmp_path, slug):
    main(["course", str(tmp_path)])
    manifest = tmp_path / "course.toml"
    manifest.write_text(re.sub(rf'(?<=[\[ ])"{slug}"(, |(?=]))', "", manifest.read_text()))
    lesson = read_course(tmp_path).lesson
    assert list(lesson.chapters) == [other for other in CHAPTERS if other != slug]
    assert not any(f'chapter={slug}"' in chapter_html(lesson, other, str) for other in lesson.chapters)


def test_the_lesson_follows_the_folder(folder):
    lesson = read_course(folder).lesson
    html = chapter_html(lesson, "returns", str)
    assert (lesson.title, lesson.chapter_heading("greedy")) == ("Kurs <i>7", "2. Two ways to get stuck")
    assert '<article lang="de"' in html and "Weiter: Two ways" in html and "Über Matroide und <a" in html
    assert [len(chapter["slides"]) for chapter in slides_by_chapter(lesson, lambda figure: 1)][:2] == [1, 4]
    ratios = json.loads(render_figure(lesson.chapters["returns"].figures[2]).spec)
    assert ratios["keyStates"][-1] == ratios["start"]
    model = brute.Brute(nols.to_dict(greedy_held_to(0.6)))
    ending = json.dumps(json.loads(render_figure(lesson.chapters["returns"].figures[1]).spec)["states"])
    assert f"{100 * model.f(model.greedy(model.f)) / model.optimum:.1f}% of the optimum" in ending


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_from_windows_are_read(folder, encoding):
    before = read_course(folder).lesson
    for file in (folder / "course.toml", folder / "chapters" / "returns.md"):
        file.write_bytes(file.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert read_course(folder).lesson.chapters == before.chapters


IN_THE_MANIFEST = [
    ("version = 1", "version = 2", "version 2"),
    ('title = "Kurs <i>7"', "title = Kurs", "not valid TOML"),
    ('title = "Kurs <i>7"', "title = 7", "expected text"),
    ("title =", "titel =", "Did you mean 'title'"),
    ('"greedy",', '"gredy",', "no file 'chapters/gredy.md'"),
    ('"greedy",', '"../../x",', "cannot be a chapter's address"),
    ('returns = "de"', 'returns = "de\\" onload=\\"x"', "language's code"),
    ('returns = "de"', 'retruns = "de"', "Did you mean 'returns'"),
    ("[[assignments]]\nname", "# [[assignments]]\nname", "missing above it"),
    ('next = "Weiter"', 'nxt = "Weiter"', "Did you mean 'next'"),
    ('"a secret for the tests"', '"1"', "need a secret"),
    ('"week1"', '"half"', "name of a challenge"),
    ('"modelling"', '"modeling"', "Did you mean 'modelling'"),
    ('algorithm = "greedy"', 'algorithm = "sampled"', "expected one of greedy, oblivious, nols"),
    ("[0.55, 0.75]", "[55, 75]", "as fractions"),
    ("[0.55, 0.75]", "[0.45, 0.75]", "below 0.5, so 0.45 is too low"),
    ("[0.55, 0.75]", "[0.95, 1.05]", "too high"),
    ("[0.55, 0.75]", "[0.75, 0.55]", "low end"),
    ("elements = 6", "elements = 60", "outside the range"),
    ("elements = 6", "elements = 6\nswap_size = 2", "no such option"),
]
IN_A_CHAPTER = [
    ("# Abnehmende", "Abnehmende", "starts with its title"),
    ("(gains", "(gain", "Did you mean 'gains'"),
    ("(gains", "(https://maths.example/a.png", "no figure"),
    ("instances/dorf.json?", "../secret.json?", "outside the course's folder"),
    ("instances/dorf.json?", "/etc/hostname?", "outside the course's folder"),
    ("instances/dorf.json?", "instances/link.json?", "outside the course's folder"),
    ("instances/dorf.json?", "instances/stadt.json?", "no file"),
    ("instances/dorf.json?", "course.toml?", "course.toml"),
    ("algorithm=greedy", "algoritm=greedy", "Did you mean 'algorithm'"),
    ("algorithm=greedy", "algorithm=gready", "Did you mean 'greedy'"),
    ("(player:", "(playr:", "Did you mean 'player'"),
    ('"Beacon und Mill teilen sich Port."', "“Port.”", "straight quotation marks"),
    ("algorithm=greedy", "c=7", "no valid c"),
    ("weniger.", "weniger.\nSo ![a](gains) auch.", "a line of its own"),
    ("weniger.", "weniger.\nSo $\\frac{1$.", "cannot be shown"),
    ("weniger.", "weniger.\n$\\fraq12$", "\\fraq is no known command"),
    ("weniger.", r"$\text{<img src=x onerror=alert(1)>}$", "HTML"),
    ("weniger.", r"$\href{javascript:alert(1)}{x}$", "HTML, a link"),
    ("weniger.", "[x](javascript:alert(1))", "leads nowhere"),
    ("weniger.", "[x](../../notes.pdf)", "leads nowhere"),
    ("weniger.", "[x](Step_through?example=atlantis)", "atlantis"),
    ("chapter=matroids", "chapter=matroid", "names no chapter"),
    ("- [x]", "- [ ]", "must be marked [x]"),
    ("**Es fällt**", "Es fällt", "Write an answer as"),
    ("## Was", "::: Zeige", "never closed"),
]


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [*(("course.toml", *case) for case in IN_THE_MANIFEST), *(("chapters/returns.md", *case) for case in IN_A_CHAPTER)],
)
def test_an_error_is_named_by_file_and_line_before_anything_is_served(folder, capsys, name, old, new, cause):
    (outside := folder.parent / "secret.json").write_text(nols.to_json(nols.example("island")))
    (folder / "instances" / "link.json").symlink_to(outside)
    line = edit(folder / name, old, new)
    for command in (["site", "-o", str(folder.parent / "out")], ["app", "--port", "0"]):
        assert main([*command, "--course", str(folder)]) == 2
        message = capsys.readouterr().err
        assert f"{folder / name}, line {line}: " in message and cause in message
    assert not (folder.parent / "out").exists()


def test_an_instance_that_is_too_large_for_its_figure_is_an_error_too(folder, capsys):
    many = nols.coverage({f"e{i}": {i} for i in range(70)}, rank=70)
    (folder / "instances" / "dorf.json").write_text(nols.to_json(many))
    assert main(["app", "--port", "0", "--course", str(folder)]) == 2
    assert "returns.md, line 7: Too large" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script> <img src=x>",
        "[x](javascript:alert(1)) [y](data:text/html,x) <javascript:alert(1)> [z](//other.example) [f](file:///x)",
        "![x](https://other.example/x.png)",
        r"$\text{<img src=x>}$ $\href{javascript:x}{y}$ $\style{background:url(//x)}{y}$ $\text{<![CDATA[><img>]]>}$",
        r'$\color{red" onclick="x}{y}$ $\class{a" href="x}{y}$',
        '```"><img src=x>\n<img>\n```',
    ],
)
def test_even_text_that_was_never_checked_adds_nothing_active(text):
    for node in ElementTree.fromstring(f"<div>{block_html(text)}</div>").iter():
        assert node.tag in ("div", "p", "pre", "code", "a") or node.tag.startswith("m")
        assert not [name for name in node.attrib if re.match("on|src|style", name)]
        assert node.get("href", "https://").startswith("https://")


def test_a_heading_pasted_from_a_web_page_is_a_heading(folder):
    edit(folder / "chapters" / "returns.md", "## Was", "##\xa0Was")
    assert read_course(folder).lesson.chapters["returns"].question.startswith("Was gilt")


def test_prices_are_no_formula():
    assert block_html("$5 a home, $7 a mast") == "<p>$5 a home, $7 a mast</p>\n"


def test_a_served_course_follows_an_edit_and_survives_an_error(folder, monkeypatch):
    monkeypatch.setattr(serving, "SECONDS_BETWEEN_CHECKS", -1)
    watcher, chapter = serving.CourseWatcher(folder), folder / "chapters" / "returns.md"
    assert watcher.course is watcher.course
    edit(chapter, "# Abnehmende", "# Schwindende Mehr-")
    assert watcher.course.lesson.chapters["returns"].title.startswith("Schwindende")
    line = edit(chapter, "(gains", "(gone")
    assert watcher.course.lesson.chapters["returns"].figures[0].name == "gains"
    assert watcher.error.startswith(f"chapters/returns.md, line {line}:")
    edit(chapter, "(gone", "(budget")
    assert watcher.course.lesson.chapters["returns"].figures[0].name == "budget" and not watcher.error


def test_writing_the_site_again_draws_only_what_has_changed(folder, tmp_path, monkeypatch):
    def write():
        assert main(["site", "-o", str(tmp_path / "out"), "--course", str(folder)]) == 0
        return {path.name: path.read_text(encoding="utf-8") for path in (tmp_path / "out").iterdir()}

    first, drawings = write(), []
    assert "secret for the tests" not in "".join(first.values())
    monkeypatch.setattr(pages, "render_figure", lambda figure: drawings.append(figure.kind) or render_figure(figure))
    assert write() == first and drawings == []
    (folder / "instances" / "dorf.json").write_text(nols.to_json(greedy_held_to(0.7)))
    edit(folder / "course.toml", '"greedy",', "")
    later = write()
    assert drawings == ["player", "ratios"] and "lesson-greedy.html" in first.keys() - later.keys()
    assert len([name for name in later if name.startswith("own-")]) == 1
    assert main(["site", "-o", str(folder), "--course", str(folder)]) == 2
