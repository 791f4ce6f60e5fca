import json
import re
import runpy
from pathlib import Path
from pkgutil import resolve_name
from urllib.parse import parse_qsl, urlsplit

import pytest

import nols_core as nols
from nols_core.exercises import EXERCISE_KINDS
from nols_core.readers.files import read_bytes
from nols_ui.app.pages import coefficients, g_versus_f, practice, ratios, sampling
from nols_ui.app.pages.build import page as build
from nols_ui.app.pages.proof import page as proof
from nols_ui.app.pages.step_through import page as step_through
from nols_ui.app.pages.worst_cases import page as worst_cases
from nols_ui.cli.main import main
from nols_ui.common import links
from nols_ui.course.loading.folder import read_course
from tests.views.figure_states import unpack_figure

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]}
PAGES_WITH_PARAMETERS = {
    "Ratios": ratios,
    "Worst cases": worst_cases,
    "Coefficients": coefficients,
    "g versus f": g_versus_f,
    "Proof": proof,
    "Sampling": sampling,
    "Step through": step_through,
    "Build": build,
    "Practice": practice,
}


def text(name):
    return PAGES[name].read_text(encoding="utf-8")


@pytest.mark.parametrize("name", sorted(PAGES))
def test_links_lead_somewhere(name):
    prose = re.sub(r"`!.*?`", "", text(name))  # an example of the lesson's Markdown
    for link in map(urlsplit, re.findall(r"\]\(([^)]+)\)", prose)):
        if link.netloc:
            assert link.path == "/" or (ROOT / f"pages{link.path}.py").exists()
            assert links.from_query(dict(parse_qsl(link.query)))
        else:
            assert (PAGES[name].parent / link.path).exists()


def test_the_map_of_the_paper_names_real_functions_and_tests():
    tests = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "tests/core").glob("*.py"))
    assert all(f"def {name}(" in tests for name in re.findall(r"`(test_\w+)`", text("paper.md")))
    assert all(resolve_name(f"nols_core.{name}") for name in re.findall(r"`(\w+\.[\w.]+)`", text("paper.md")))


def test_every_public_name_is_documented():
    assert [name for name in nols.__all__ if not re.search(rf"`{name}\b", text("api.md"))] == []


def block(name, language):
    return re.search(rf"^```{language}\n(.*?)```", text(name), re.S | re.M)[1]


def test_the_example_files_open():
    files = block("formats.md", "json"), block("formats.md", "csv"), block("courses.md", "csv")
    assert [nols.solve(read_bytes(file.encode()).instance(), "optimum").f for file in files] == [4, 12, 12]


def test_the_guides_assignment_is_read(tmp_path):
    main(["course", str(tmp_path)])
    with (tmp_path / "course.toml").open("a", encoding="utf-8") as manifest:
        manifest.write(block("courses.md", "toml"))
    assert len(read_course(tmp_path).assignments["week1"].tasks) == 2
    assert all(f"`{kind}`" in text("courses.md") for kind in EXERCISE_KINDS)


def test_the_example_notebook_runs(tmp_path):
    cells = json.loads((ROOT / "docs/example.ipynb").read_text(encoding="utf-8"))["cells"]
    script = tmp_path / "cells.py"
    script.write_text("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"), "utf-8")
    with pytest.warns(nols.OracleWarning, match="no matroid"):
        made = runpy.run_path(str(script))
    assert [nols.solve(made["desk"], algorithm).f for algorithm in ("greedy", "optimum")] == [5, 6]


@pytest.mark.parametrize("title", PAGES_WITH_PARAMETERS)
def test_the_page_on_links_lists_each_pages_parameters(title):
    rows = "".join(line for line in text("links.md").splitlines() if line.startswith(f"| {title}"))
    declared = {parameter.name for parameter in PAGES_WITH_PARAMETERS[title].PARAMETERS}
    assert declared <= {*re.findall(r"`(\w+)`", rows)}, "Add the name to the page's row in docs/links.md."


def test_the_paths_in_the_architecture_exist():
    paths = re.findall(r"`([\w./]+/[\w./]+)`", text("architecture.md"))
    folders = ROOT, ROOT / "nols_ui"
    assert paths and [path for path in paths if not any((folder / path).exists() for folder in folders)] == []


def test_the_worked_figure_runs_and_shows_the_guarantee(tmp_path):
    (script := tmp_path / "figure.py").write_text(block("architecture.md", "python"), encoding="utf-8")
    spec, patches = unpack_figure(runpy.run_path(str(script))["rho_figure"]())
    assert spec["keyStates"] == [4, 2]
    assert "At this curvature, the guarantee is 78.7%." in patches[2].values()  # (1 − e^−0.5)/0.5


def test_the_names_in_the_architecture_exist():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("[bnt]*/**/*.py"))
    names = re.findall(r"`([A-Z_][A-Z_]+|[A-Z][a-z]\w+)`", text("architecture.md"))
    assert names and [name for name in names if not re.search(rf"\b{name}\b", source)] == []
