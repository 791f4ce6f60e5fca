"""The rules of docs/architecture.md that a change could break without any other test noticing."""

import ast
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import nols_core as nols
from nols_ui.algorithms import LOOKS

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
    assert tuple(LOOKS) == nols.ALGORITHMS
    compared = [
        f"{path.name}:{node.lineno}"
        for path, text in TEXTS.items()
        for node in (ast.walk(ast.parse(text)) if path.suffix == ".py" else ())
        if isinstance(node, ast.Compare)
        and any(isinstance(part, ast.Constant) and part.value in nols.ALGORITHMS for part in ast.walk(node))
    ]
    assert compared == []


def test_internals_are_used_in_one_place():
    streamlit = r'streamlit\.(runtime|proto|elements)|data-testid="?st[A-Z]|data-test-|st-key-|\.stApp'
    private = re.compile(rf"{streamlit}|js-plotly|window\.Plotly")
    assert [path.name for path, text in TEXTS.items() if private.search(text) and path.parent.name != "internals"] == []


def test_a_worker_needs_no_streamlit():
    program = """if True:
        import importlib, pkgutil, sys
        import nols_ui.work.worker
        for folder in "work/jobs figures player scenes editor teaching teaching/figures course grading".split():
            for module in pkgutil.iter_modules([f"nols_ui/{folder}"], f"nols_ui.{folder.replace('/', '.')}."):
                importlib.import_module(module.name)
        print(*{"streamlit", "plotly", "pandas"} & sys.modules.keys())"""
    assert run(program) == []


def test_any_page_can_be_a_servers_first():
    """Its imports, in its own order, must not run into a cycle."""
    firsts = [re.findall(r"^from (nols_\S+) import", TEXTS[script], re.MULTILINE) for script in SCRIPTS]
    program = f"""if True:
        import importlib, sys
        for modules in {firsts}:
            for name in [name for name in sys.modules if name.startswith("nols_ui")]:
                del sys.modules[name]
            print(len([importlib.import_module(name) for name in modules]))"""
    assert run(program) == [str(len(modules)) for modules in firsts]


def test_the_cores_released_modules_still_import():
    assert all(import_module(f"nols_core.{name}") for name in RELEASED_MODULES.split())
