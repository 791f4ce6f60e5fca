"""`nols check`: the lesson's own listing, other right programs, and the usual mistakes."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from pytest import approx

import nols_core as nols
from nols_ui.cli.main import main
from nols_ui.common import links
from tests import brute
from tests.samples import markdown_of

LISTING = re.search(r"```python\n(.*?)```", markdown_of("program"), re.S)[1]
SCAN = LISTING[LISTING.index("    while True:") :]
ONE_PASS = """    for out in ORDER(plan):
        for x in ORDER(elements):
            other = plan - {out} | {x}
            if out in plan and x not in plan and independent(other) and g(other) > (1 + epsilon1) * g(plan):
                plan = other
    return plan
"""
BRUTE = """    return max((frozenset(b) for b in combinations(elements, r) if independent(frozenset(b))), key=g)
"""


def changed(*edits):
    text = LISTING
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.fixture
def check(tmp_path, capsys):
    def run(text, *flags):
        file = tmp_path / "mé program.py"
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["check", str(file), *flags])
        return status, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize("slug", [slug for slug in nols.GALLERY if slug != "montreal"])
def test_the_listing_is_algorithm_1(slug):
    assert len([line for line in LISTING.splitlines() if line.strip()]) < 30
    program, instance = {}, nols.example(slug)
    exec(LISTING, program)
    model, c = brute.Brute(nols.to_dict(instance)), max(0.25, instance.objective.curvature)
    plan = program["search"](list(instance.elements), model.f, model.independent, c, 0.01)
    run = nols.solve(instance, c=c)
    assert program["potential"](model.f, plan, c) == approx(model.g(plan, c), rel=1e-5) == run.g
    assert model.f(plan) == approx(run.f)


RIGHT = {
    "the listing": LISTING,
    "backwards, best first": changed(
        "    def g(", "    elements = elements[::-1]\n    def g(", "better[0]", "max(better, key=g)"
    ),
    "at random, aloud": changed(
        "    def g(",
        "    import random; random.shuffle(elements); print('{', elements)\n    def g(",
        "better[0]",
        "random.choice(better)",
        "return plan\n        plan",
        "return sorted(plan)\n        plan",
    ),
    "a coarse integral": "\ufeff" + changed("1000", "30").replace("\n", "\r\n"),
}


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_program_passes(check, name):
    status, output = check(RIGHT[name])
    assert status == 0 and output.startswith("Right.") and "remark" not in output


def test_another_start_passes_with_a_remark(check):
    status, output = check(changed("max(grown(plan), key=g)", "grown(plan)[-1]"))
    assert status == 0 and "no run of Algorithm 1 ends at your plan" in output


WRONG = {
    "climbs f": (changed("return potential(f, plan, c)", "return f(plan)"), "climbs f in place of g"),
    "g is f": (LISTING + "potential = lambda f, chosen, c: f(chosen)", "Yours is f itself"),
    "no swaps": (changed(SCAN, "    return plan\n"), "stopped too early"),
    "one swap": (changed("        plan = better[0]", "        return better[0]"), "look at all swaps again"),
    "one pass": (changed(SCAN, ONE_PASS.replace("ORDER", "sorted")), "stopped too early"),
    "one pass back": (changed(SCAN, ONE_PASS.replace("ORDER(", "(lambda s: sorted(s)[::-1])(")), "too early"),
    "ε for ε₁": (changed("1 + epsilon1", "1 + epsilon"), "too high a threshold"),
    "ε/r for ε₁": (changed("1 + epsilon1", "1 + epsilon / r"), "too high a threshold"),
    "not scaled up": (changed("n - 1, k - 1", "n, k"), "not yet divided by p"),
    "flat density": (changed("exp(c * p)", "1"), "flat density"),
    "area not 1": (changed("/ area", "/ 1000"), "area 1"),
    "a tilt a little off": (changed("exp(c * p)", "exp(0.9 * c * p)"), "Yours is close"),
    "g ignores c": (changed("k - 1, c)", "k - 1, 1)"), "Yours is g for c = 1"),
    "search ignores c": (changed("(f, plan, c)", "(f, plan, 1)"), "pass on its c"),
    "brute force": (changed(SCAN, BRUTE), "brute force"),
    "ignores the rule": (changed(" and independent(plan | {x})", ""), "is not allowed"),
    "stops at no gain": (
        changed("while grown(plan):", "while any(f(new) > f(plan) for new in grown(plan)):"),
        "still fits",
    ),
    "returns nothing": (changed("return plan\n        plan", "return\n        plan"), "but it returned None"),
    "a name for a set": (changed("f(frozenset(part))", "f(part[0])"), "f takes a set"),
    "not a number": (LISTING + "potential = lambda f, chosen, c: float('nan')", "but g is"),
    "no search": (changed("def search", "def find"), "no function called search"),
    "exits": (changed("    r = len", "    import os; os._exit(0)\n    r = len"), "ended its own process"),
}


@pytest.mark.parametrize("name", WRONG)
def test_a_mistake_is_named(check, name):
    status, output = check(WRONG[name][0])
    assert status == 1 and WRONG[name][1] in output


def test_the_link_opens_the_smallest_failing_case_at_the_students_plan(check):
    _, output = check(WRONG["climbs f"][0], "--app-url", "https://maths.example/nols")
    link = urlsplit(output.split()[-1])
    instance, settings = links.from_query(dict(parse_qsl(link.query)))
    model = brute.Brute(nols.to_dict(instance))
    assert (link.netloc, link.path, instance.n) == ("maths.example", "/nols/Step_through", 3)
    assert len(model.search(lambda plan: model.g(plan, settings.c), settings.epsilon, settings.start)) > 1


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("    r = len(plan)", "    r = len(plans)", "NameError"),
        ("    r = len(plan)", "    r = len(plan))", "SyntaxError"),
        ("    r = len(plan)", "    raise SystemExit", "SystemExit"),
        ("    r = len(plan)", "    r = input()", "EOFError"),
        ("    r = len(plan)", "    r = search(elements, f, independent, c, epsilon)", "RecursionError"),
        ("    r = len(plan)", "    while plan: pass", "still running"),
        ("    r = len(plan)", "    r = max(iter(int, 1))", "still running"),
        ("from math import exp", "while True: pass", "still running"),
    ],
)
def test_a_crash_or_an_endless_loop_gets_the_students_own_line(check, old, new, cause):
    status, output = check(changed(old, new), "--time-limit", "2" if cause == "still running" else "60")
    assert status == 1 and cause in output and "Traceback" not in output
    line = LISTING.splitlines().index(old) + 1
    assert re.search(rf"mé program.py, line {line}\b.*: {re.escape(new.strip())}", output)


def test_the_starter_is_to_be_filled_in_and_replaces_nothing(tmp_path, capsys):
    file = tmp_path / "mine.py"
    assert main(["check", "--starter", str(file)]) == 0 and main(["check", str(file)]) == 1
    assert "not written yet" in capsys.readouterr().out
    file.write_text("mine")
    assert main(["check", "--starter", str(file)]) == 2 and file.read_text() == "mine"


def test_bad_input_has_status_2(check, tmp_path):
    assert main(["check", str(tmp_path / "absent.py")]) == main(["check", str(tmp_path)]) == 2
    assert check(LISTING.encode("utf-16"))[0] == check(LISTING, "--time-limit", "0")[0] == 2
