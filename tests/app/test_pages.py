import html
import json
import re
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import nols_core as nols
from nols_ui.app.shell.navigation import PAGES, SECTIONS
from nols_ui.app.shell.session import Session
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common import links
from nols_ui.common.handles import make_handle
from nols_ui.common.settings import Settings
from nols_ui.workers import limits
from tests.brute import Brute
from tests.samples import AWKWARD, CHAPTERS, TOYS, markdown_of

APP = str(Path(__file__).parents[2] / "app.py")
VIEWS = {
    "Step through": ["run", "pair", "play"],
    "Sampling": ["draws", "estimates"],
    "Ratios": ["curvature"],
    "g versus f": [""],
    "Proof": ["inequality", "cost"],
    "Coefficients": [""],
    "Build": ["edit"],
}


def visit(title, **query):
    app = AppTest.from_file(APP, default_timeout=200).switch_page(PAGES[title])
    app.query_params.update(query)
    return checked(app.run())


def checked(app):
    assert not app.exception, app.exception[0].stack_trace
    return app


def words(app):
    """A table, and text with a formula, are components."""
    plain = (element.proto.body for element in app.main.get("html") if "<style>" not in element.proto.body)
    components = (each.proto for each in app.get("bidi_component") if re.search("typeset|table ", each.proto.id))
    typeset = (json.loads(each.json)["html"] for each in components)
    return html.unescape(" ".join([*plain, *typeset]))


def text(app):
    return re.sub("<.*?>", "", words(app))


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("title", VIEWS)
def test_awkward_instances_on_every_page(name, title):
    for view in VIEWS[title]:
        assert 'role="alert"' not in words(visit(title, view=view, **links.to_query(AWKWARD[name], Settings())))


@pytest.mark.parametrize("slug", nols.GALLERY)
def test_every_example_on_every_page(slug):
    for title in PAGES if slug in ("greedy-trap", "montreal") else VIEWS:  # the others show no instance
        app = visit(title, example=slug)
        assert 'role="alert"' not in words(app)
        assert app.sidebar.selectbox[0].value == (slug if title in VIEWS else None)


def test_an_experiment_shows_the_instance_as_chosen_only_while_it_runs_on_it():
    app = visit("Ratios", view="greedy", example="tight")
    assert app.sidebar.selectbox[0].value is None
    checked(app.selectbox(key="Ratios: source").select("current").run())
    assert app.sidebar.selectbox[0].value == "tight"


def test_the_task_comes_first_and_the_ending_is_folded_away():
    app, trap = visit("Step through", example="greedy-trap"), nols.example("greedy-trap")
    shown = re.sub("<.*?>", "", words(app))
    assert shown.index(trap.description) < shown.index(trap.notice)
    assert "grabs a1" in app.main.expander[0].get("html")[0].proto.body


@pytest.mark.parametrize("name", ["scp41.txt", "ca-GrQc.txt"])
def test_large_instances_give_tables_and_curves_on_every_page(public_file, name):
    instance = make_handle(nols.load(public_file(name), rank=5))
    for title in VIEWS:
        app = AppTest.from_file(APP, default_timeout=200).switch_page(PAGES[title])
        app.session_state["session"] = Session(Workspace(instance))
        app.query_params.update(v="1", held=instance.fingerprint)
        shown = words(checked(app.run()))
        assert 'role="alert"' not in shown
        drawn = {each.proto.component_name for each in app.get("bidi_component")} & {
            "app_shell_player_component",
            "app_shell_figure_component",
        }
        assert drawn or app.get("plotly_chart") or "nols-table" in shown
    assert "only the constraint can change" in re.sub("<.*?>", "", shown)
    assert "Send the file instead" in "".join(element.proto.body for element in app.sidebar.get("html"))


@pytest.mark.parametrize("algorithm", nols.ALGORITHMS)
@pytest.mark.parametrize("title", ["Step through", "g versus f", "Proof"])
def test_every_algorithm(algorithm, title):
    assert 'role="alert"' not in words(visit(title, example="volunteers", algorithm=algorithm, epsilon="0.2"))


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("view", ["wrong-c", "epsilon", "greedy"])
def test_the_experiments_on_the_current_instance(name, view):
    app = visit("Ratios", view=view, **links.to_query(AWKWARD[name], Settings()))
    if view == "wrong-c":
        app.radio[0].set_value("actual").run()
    next(box for box in app.selectbox if box.label == "Instances from").select("current")
    assert 'role="alert"' not in words(checked(app.run()))


@pytest.mark.parametrize(("title", "view"), [("Sampling", "estimates"), ("Ratios", "greedy")])
def test_the_remaining_figures_are_valid(title, view):
    assert visit(title, view=view).get("plotly_chart")


def test_a_dependent_start_is_refused_with_its_circuit_and_stays_in_the_box():
    app = visit("Step through", example="greedy-trap")
    checked(app.multiselect(key="start").set_value(["a1", "a2"]).run())
    assert "{a1, a2} is a" in words(app) and app.multiselect(key="start").value == ["a1", "a2"]
    assert app.session_state["session"].workspace.settings.start == ()


def test_a_low_c_voids_the_guarantee():
    app = visit("Step through")
    assert "void" not in words(app)
    checked(app.number_input(key="c").set_value(0.5).run())
    assert "void" in words(app) and app.query_params["c"] in ("0.5", ["0.5"])


def test_work_beyond_the_time_limit_is_given_up(monkeypatch):
    monkeypatch.setattr(limits, "MAX_JOB_SECONDS", 0.2)
    assert "passed the app's limit" in words(
        visit("Step through", example="weather-probes", algorithm="unknown-curvature", epsilon="0.0005")
    )


def test_a_damaged_link_says_so():
    assert "The link is damaged" in words(visit("Step through", v="1", i="1.AAAA"))


def test_the_proof_with_too_low_a_c_says_which_assumption_is_not_met():
    assert "So S has at least 78.7% of O's value. It has 78.7%." in text(visit("Proof", example="tight"))
    shown = text(visit("Proof", example="three-valleys", c="0.2"))
    assert "is below the curvature, 1. Here they fall short." in shown and "So S has" not in shown


@pytest.mark.parametrize("slug", TOYS)
def test_the_proof_opens_on_the_worst_local_optimum_and_nothing_fails(slug):
    app, model = visit("Proof", example=slug), Brute(nols.to_dict(nols.example(slug)))
    g = {base: model.g(base, model.curvature) for base in model.bases}
    stuck = [base for base in g if all(g[other] <= g[base] * (1 + 1e-9) for other in model.neighbours(base))]
    first = frozenset(app.multiselect[0].value)
    assert first in stuck and model.f(first) == pytest.approx(min(map(model.f, stuck)))
    assert "not met" not in text(app) and ("has no trap" in text(app)) == (model.f(first) > model.optimum - 1e-9)


def test_the_proof_tries_every_swap_before_it_calls_a_base_a_local_optimum():
    app = visit("Proof", example="island")
    shown = text(checked(app.multiselect[0].set_value(["Beacon", "Dune"]).run()))
    assert "S is no local optimum: swapping Dune for Mill raises g from 110 to 147.8." in shown
    assert "promise nothing" in shown and 'role="alert"' not in words(app)


def test_a_missing_bound_on_swaps_is_not_a_bound_of_none():
    assert "no bound, as the tolerance is 0" in words(visit("Proof", view="cost", epsilon="0"))


@pytest.mark.parametrize(
    ("title", "query", "slug"),
    [
        ("Proof", {}, "three-valleys"),
        ("g versus f", {}, "island"),
        ("Sampling", {"view": "estimates"}, "three-valleys"),
        ("Step through", {}, "island"),
        ("Ratios", {}, "island"),
        ("Build", {}, "island"),
        ("Build", {"challenge": "half", "example": "island"}, "island"),
        ("Step through", {"step": "2"}, "greedy-trap"),
        ("Proof", {"c": "1"}, "greedy-trap"),
        ("g versus f", {"step": "1"}, "greedy-trap"),
    ],
)
def test_only_a_bare_address_opens_the_pages_own_example(title, query, slug):
    assert visit(title, **query).sidebar.selectbox[0].value == slug


def test_inner_runs_open_in_the_player():
    app = visit("Step through", algorithm="clean")
    assert all(f"{name} fixed" in words(app) for name in ("a1", "a2", "b1", "b2"))
    checked(app.selectbox(key="run").select("2").run())
    assert app.session_state["session"].workspace.settings.run == 2


def test_a_free_potential_gets_its_trap():
    app = visit("Worst cases", view="density")
    checked(next(box for box in app.selectbox if box.label == "Your potential").select("typed").run())
    for box in app.number_input:
        if box.label.startswith("Worth of cover"):
            box.set_value(0.0)
    assert "which have 50.00% of the optimum" in words(checked(app.run()))


def test_the_generator_replaces_the_instance():
    app = visit("Build", view="new")
    app.radio[0].set_value("random")
    checked(next(button for button in app.run().button if button.label == "Generate").click().run())
    session = app.session_state["session"]
    assert session.workspace.instance.n == 8 and session.link_state.parameters["view"] == "edit"


@pytest.mark.parametrize("title", ["Step through", "g versus f"])
@pytest.mark.parametrize("algorithm", ["greedy", "svw", "unknown-curvature"])
def test_a_low_c_voids_nothing_for_an_algorithm_that_ignores_it(title, algorithm):
    shown = words(visit(title, algorithm=algorithm, c="0.5", epsilon="0.2"))
    assert "void" not in shown and "does not use that c" in shown


def test_the_hardest_instance_runs_at_the_epsilon_of_its_claim_and_explains_the_tight_one():
    app = visit("Worst cases", curvature="0.4")
    assert "no tolerance" in text(app) and "handed a bad start" in words(app)
    checked(next(button for button in app.button if button.label == "Step through it").click().run())
    assert app.session_state["session"].workspace.settings.epsilon == 0
    assert "handed a bad start" not in words(visit("Worst cases"))


def test_build_names_what_each_algorithm_chooses():
    shown = re.sub("<[^>]*>", " ", words(visit("Build", example="island")))
    assert re.search(r"Optimum +190 +100% +Cliff \+ Mill +Greedy +110 +57.9% +Beacon \+ Dune", shown)
    assert re.search(r"A best choice: +Cliff \+ Mill, with f = 190", shown)


def test_ratios_leads_with_four_algorithms_and_says_what_each_further_one_is():
    app = visit("Ratios")
    assert re.findall('"row">([^<]+)<small>', words(app))[1:] == [
        "Greedy",
        "Oblivious search",
        "Algorithm 1",
        "Algorithm 1, polished",
    ]
    assert len(re.findall("<small>[A-Z][^<]{20,}</small>", words(checked(app.toggle[0].set_value(True).run())))) == 11


def test_the_menu_has_nine_pages_and_chapters_lead_to_the_others():
    listed = {title for section in SECTIONS.values() for title in section}
    assert len(listed - {"Assignments"}) == 9  # which only a course with some has
    assert all(any(f"]({title})" in markdown_of(slug) for slug in CHAPTERS) for title in PAGES.keys() - listed)


@pytest.mark.parametrize(
    ("title", "view", "first"),
    [("Sampling", "search", "For a whole search"), ("Worst cases", "best", "The best potential")],
)
def test_the_address_of_a_merged_view_shows_its_part_first(title, view, first):
    headings = [heading.value for heading in visit(title, view=view).main.subheader]
    assert len(headings) == 2 and headings[0] == first
