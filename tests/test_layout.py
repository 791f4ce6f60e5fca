"""The rules of docs/architecture.md that neither import-linter nor any other test would notice."""

import ast
import posixpath
import re
import subprocess
import sys
import tomllib
from importlib import import_module
from pathlib import Path

import nols_core as nols
from nols_core.formats.matroid_kinds import MATROID_KINDS
from nols_core.formats.objective_kinds import OBJECTIVE_KINDS
from nols_ui.app.editor.matroid_grids import MATROID_GRIDS
from nols_ui.app.editor.objective_grids import OBJECTIVE_GRIDS
from nols_ui.common import links
from nols_ui.common.algorithms import ALGORITHM_STYLES
from nols_ui.render.instances.matroids import MATROID_DRAWINGS
from tests import brute

ROOT = Path(__file__).parents[1]
SCRIPTS = [ROOT / "app.py", *(ROOT / "pages").glob("*.py")]
SOURCES = [*SCRIPTS, *(path for name in ("nols_core", "nols_ui") for path in (ROOT / name).rglob("*.*"))]
TEXTS = {path: path.read_text(encoding="utf-8") for path in SOURCES if path.suffix in (".py", ".js", ".css")}
RELEASED_MODULES = """algorithms analysis.estimates analysis.experiments analysis.landscape analysis.proof
    analysis.worst_cases coefficients continuous errors exercises formats.document formats.files formats.packing gallery
    generators instance limits matroids objectives optimum potentials progress result sampling search sets trace"""


def run(program):
    return subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split()


def test_each_algorithm_has_its_two_records_and_nothing_compares_their_names():
    assert tuple(ALGORITHM_STYLES) == nols.ALGORITHMS
    compared = [
        f"{path.name}:{node.lineno}"
        for path, text in TEXTS.items()
        for node in (ast.walk(ast.parse(text)) if path.suffix == ".py" else ())
        if isinstance(node, ast.Compare)
        and any(isinstance(part, ast.Constant) and part.value in nols.ALGORITHMS for part in ast.walk(node))
    ]
    assert compared == []


def test_internals_are_used_in_one_place():
    streamlit = r'streamlit\.(runtime|proto|elements)|\bst\._|data-testid="?st[A-Z]|data-test-|st-key-|\.stApp'
    private = re.compile(rf"{streamlit}|js-plotly|window\.Plotly")
    assert [
        path.name for path, text in TEXTS.items() if private.search(text) and path.parent.name != "streamlit_internals"
    ] == []


def test_every_control_of_a_page_is_in_its_table():
    """Only these draw an input of their own: pasted or uploaded data and how to read it, and an exercise's answer."""
    inputs = (
        "selectbox|multiselect|radio|number_input|text_input|text_area|toggle|checkbox|slider|segmented_control|pills"
    )
    pages = {path: text for path, text in TEXTS.items() if (ROOT / "nols_ui/app/pages") in path.parents}
    own = {path.name for path, text in pages.items() if re.search(rf"\bst\.({inputs}|select_slider)\(", text)}
    assert own == {"importing.py", "sources.py", "practice.py"}


def test_there_are_at_most_nine_packages_and_the_tests_mirror_them():
    packages = {path.parent.name for path in ROOT.glob("nols_ui/*/__init__.py")}
    assert len(packages) <= 9 and all(any((ROOT / "tests" / name).glob("test_*.py")) for name in packages)


def test_a_chapter_may_link_to_every_page_and_to_no_other():
    assert {*links.PAGES} == {"./", *(path.stem for path in SCRIPTS[1:])}


def test_each_kind_has_its_two_records_and_its_definition_among_the_tests():
    assert {*MATROID_KINDS} == {*MATROID_DRAWINGS} == {*MATROID_GRIDS} == {*brute.MATROIDS}
    assert {*OBJECTIVE_KINDS} == {*OBJECTIVE_GRIDS} == {*brute.OBJECTIVES}


def test_scripts_keep_to_the_layers_too():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["importlinter"][
        "contracts"
    ]
    depth = {name: at for at, layer in enumerate(contracts[0]["layers"]) for name in layer.split(" | ")}
    scripts = {path.relative_to(ROOT / "nols_ui"): text for path, text in TEXTS.items() if path.suffix == ".js"}
    edges = {
        (path.parts[0], posixpath.normpath(f"{path.parent.as_posix()}/{imported}").split("/")[0])
        for path, text in scripts.items()
        for imported in re.findall(r' from "(\.[^"]+)"', text)
    }
    assert ("views", "render") in edges
    assert [(upper, lower) for upper, lower in edges if upper != lower and depth[upper] >= depth[lower]] == []


def test_a_worker_needs_no_streamlit():
    """So for every module that a page names as the home of a job, and for what the commands need without a server."""
    jobs = {
        found[1]
        for path, text in TEXTS.items()
        if path.suffix == ".py"
        for found in re.finditer(r'\b(?:compute\(\s*"[^"]+"|download\([^,]+,[^,]+),\s+(?:\w+\.)?(\w+)', text)
    }
    homes = [
        ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for path, text in TEXTS.items()
        if path.suffix == ".py" and "import streamlit" not in text and jobs & {*re.findall(r"^def (\w+)", text, re.M)}
    ]
    assert {"nols_ui.app.pages.proof.jobs", "nols_ui.views.player.offline", "nols_ui.views.runs"} <= {*homes}
    program = f"""if True:
        import importlib, sys
        import nols_ui.workers.worker, nols_ui.cli.main, nols_ui.course.site.pages, nols_ui.grading.challenge_marks
        for name in {homes}:
            importlib.import_module(name)
        print(*{{"streamlit", "plotly", "pandas"}} & sys.modules.keys())"""
    assert run(program) == []


def test_solving_loads_a_small_core_and_no_reader():
    program = """if True:
        import sys, nols_core
        nols_core.solve(nols_core.example("greedy-trap"))
        print(*(name for name in sys.modules if name.startswith("nols_core.")))"""
    parts = {name.split(".")[1] for name in run(program)}
    assert "search" in parts and not parts & {"readers", "analysis", "generators", "exercises"}


def test_every_public_name_can_be_listed_and_imported():
    assert run("import nols_core as n; print(*{*n.__all__} - {*dir(n)}); from nols_core import *") == []
    assert not hasattr(nols, "nothing")


def test_the_cores_released_modules_still_import():
    assert all(import_module(f"nols_core.{name}") for name in RELEASED_MODULES.split())
