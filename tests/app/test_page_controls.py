"""Every widget of every page reaches the link, and comes back from it in a new session."""

import json
from urllib.parse import parse_qsl

import pytest

import nols_core as nols
from nols_ui.app.shell import streamlit_internals
from nols_ui.common import links
from nols_ui.common.settings import Settings
from tests.app.test_pages import checked, text, visit, words

TRAP = {"example": "greedy-trap"}
#: Too many elements to click on, and too many for the slow algorithms to run unasked.
LARGE = links.to_query(nols.random_instance("coverage", 32, 2, 0), Settings(epsilon=0.5))
FEW = {"count": "2", "n": "6", "rank": "2"}
TYPED = {"view": "density", "potential": "typed", "rank": "10"}
RANDOM = {"view": "new", "source": "random"}

#: The page, the query under which the widget shows, its parameter, a new value for the widget, and that in the link.
WIDGETS = [
    ("Ratios", TRAP, "compare", ["svw", "nols+polish"], "svw,nols+polish"),
    ("Ratios", TRAP | {"worst_rank": "2"}, "worst", True, "1"),
    ("Ratios", TRAP | {"worst": "1", "worst_rank": "2"}, "worst_rank", 3, "3"),
    ("Ratios", TRAP | FEW, "random", True, "1"),
    ("Ratios", TRAP | FEW | {"random": "1"}, "family", "graph", "graph"),
    ("Ratios", TRAP, "more", True, "1"),
    ("Ratios", LARGE | {"more": "1"}, "slow", True, "1"),
    ("Ratios", {"view": "wrong-c", "worst_rank": "2"}, "wrong_c_shows", "actual", "actual"),
    ("Ratios", {"view": "wrong-c", "wrong_c_shows": "actual", "worst_rank": "2"}, "wrong_c_source", "tight", "tight"),
    ("Ratios", {"view": "greedy", "source": "tight"}, "worst_rank", 2, "2"),
    ("Ratios", {"view": "epsilon"} | FEW, "source", "sensors", "sensors"),
    ("Ratios", {"view": "epsilon"} | FEW, "count", 3, "3"),
    ("Ratios", {"view": "epsilon"} | FEW, "n", 7, "7"),
    ("Ratios", {"view": "greedy"} | FEW, "rank", 3, "3"),
    ("Ratios", {"view": "greedy"} | FEW, "family_seed", 5, "5"),
    ("Worst cases", {}, "for", "greedy", "greedy"),
    ("Worst cases", {}, "curvature", 0.35, "0.35"),
    ("Worst cases", {}, "rank", 2, "2"),
    ("Worst cases", {"view": "density"}, "potential", "typed", "typed"),
    *(("Worst cases", TYPED, f"w{k}", 0.01, "0.01") for k in range(2, 11)),
    ("Coefficients", {}, "rows", 9, "9"),
    ("g versus f", TRAP, "set", ["a2", "b1"], "2-3"),
    ("Proof", TRAP, "base", ["a1", "b1"], "1-3"),
    ("Proof", LARGE | {"view": "cost"}, "slow", True, "1"),
    ("Sampling", TRAP, "element", "b1", "3"),
    ("Sampling", TRAP, "set", [], "none"),
    ("Step through", LARGE | {"view": "play", "start": "1-17"}, "out", "b1", "17"),
    ("Step through", LARGE | {"view": "play", "start": "1-17"}, "in", "b4", "20"),
    ("Build", LARGE, "set", ["a1", "b16"], "1-32"),
    ("Build", {"view": "new"}, "source", "text", "text"),
    ("Build", {"view": "new", "source": "text"}, "quota", 2, "2"),
    ("Build", RANDOM, "kind", "sensors", "sensors"),
    ("Build", RANDOM, "n", 9, "9"),
    ("Build", RANDOM, "groups", 3, "3"),
    ("Build", RANDOM, "points", 20, "20"),
    ("Build", RANDOM, "density", 0.5, "0.5"),
    ("Build", RANDOM, "instance_seed", 7, "7"),
    ("Build", {"challenge": "lose"}, "challenge", "half", "half"),
]
#: The page, the query, a figure's slider, a value in the link, and the number of the stop that has it.
SLIDERS = [
    ("Ratios", TRAP, "curvature", "0.25", 5),
    ("Coefficients", {}, "at", "0.05", 2),  # after 0 and 0.01
    ("Worst cases", {"view": "density"}, "tilt", "-0.5", 2),
    ("Worst cases", {"view": "density"}, "best_rank", "5", 3),
    *(("Proof", {}, name, "0.7", 7) for name in ("curve_p", "offers_p", "slope_p")),
    ("Sampling", {}, "draws", "20", 12),
    ("Sampling", {"view": "estimates"}, "per_estimate", "256", 3),
]


def widget(app, title, name):
    key = f"{title}: {name}"
    kinds = app.number_input, app.selectbox, app.multiselect, app.toggle, app.checkbox, app.radio
    return next(each for kind in kinds for each in kind if (each.key or "").split("-")[0] == key)


def address(app):
    return {name: value[0] if isinstance(value, list) else value for name, value in app.query_params.items()}


def component_data(app):
    return [json.loads(each.proto.json) for each in app.get("bidi_component") if each.proto.json]


@pytest.mark.parametrize(("title", "query", "name", "value", "in_link"), WIDGETS, ids=lambda part: str(part)[:12])
def test_a_widget_reaches_the_link_and_the_qr_code_and_comes_back(title, query, name, value, in_link):
    app = visit(title, **query)
    settings = app.session_state["session"].workspace.settings
    assert widget(app, title, name).value != value
    checked(widget(app, title, name).set_value(value).run())
    assert address(app)[name] == in_link and app.session_state["session"].workspace.settings == settings

    share_box = next(data for data in component_data(app) if data.get("label") == "Link to this work")
    shared = dict(parse_qsl(share_box["query"]))
    assert shared[name] == dict(parse_qsl(share_box["qrLink"]["query"]))[name] == in_link
    again = visit(title, **shared)
    assert widget(again, title, name).value == value and "The link has" not in text(again)


@pytest.mark.parametrize(("title", "query", "name", "in_link", "stop"), SLIDERS)
def test_a_figures_slider_opens_where_the_link_says(title, query, name, in_link, stop):
    def stops(app):
        return [data["slider"]["stop"] for data in component_data(app) if "slider" in data]

    assert stop not in stops(visit(title, **query))
    assert stops(visit(title, **query, **{name: in_link})).count(stop) == 1


def test_the_seed_of_a_family_is_not_the_algorithms_and_changes_the_runs():
    def sentence(**query):
        app = visit("Ratios", view="greedy", count="5", **query)
        return app.session_state["session"].workspace.settings.seed, text(app)

    assert sentence(family_seed="9")[0] == 0 and sentence(family_seed="9")[1] != sentence()[1]


def test_a_bad_value_is_named_and_the_default_is_used():
    app = visit("Worst cases", rank="11", curvature="0.5")
    assert "The link has '11' for rank, which must be a whole number from 2 to 6. The page uses its default" in text(
        app
    )
    assert (widget(app, "Worst cases", "rank").value, widget(app, "Worst cases", "curvature").value) == (3, 0.5)
    assert address(app)["rank"] == "11" and 'role="alert"' not in words(app)


def test_a_value_that_only_this_view_refuses_is_named_too():
    assert "The link has" not in text(visit("Worst cases", view="density", rank="7"))
    assert "'7' for rank, which must be a whole number from 2 to 6" in text(visit("Worst cases", rank="7"))


def test_a_swap_from_the_lists_is_made_and_leaves_the_link():
    app = visit("Step through", view="play", start="1-17", out="17", **{"in": "20"}, **LARGE)
    checked(app.button(key="do Swap").click().run())
    assert widget(app, "Step through", "out").options == ["a1", "b4"]
    assert not {"out", "in"} & {*address(app)} and "The link has" not in text(app)


def test_a_held_link_of_a_later_version_is_refused():
    assert "The link has version '2'" in text(visit("Step through", v="2", held="tight"))


def test_an_action_that_crashes_costs_one_page_and_not_the_session():
    app = visit("Coefficients")
    app.session_state["session"].request(lambda: 1 / 0)
    assert app.run().exception and not app.run().exception


def test_a_set_is_dropped_with_its_instance():
    app = visit("Proof", base="1-3", curve_p="0.7", **TRAP)
    checked(app.sidebar.selectbox[0].select("island").run())
    assert address(app) == {"curve_p": "0.7", "v": "1", "example": "island"}


@pytest.mark.parametrize("change", [ImportError, AttributeError])
def test_pages_and_links_work_when_streamlits_internals_have_changed(monkeypatch, change):
    def moved():
        raise change

    monkeypatch.setattr(streamlit_internals, "_run_context", moved)
    app = visit("Worst cases", rank="2", **TRAP)
    checked(widget(app, "Worst cases", "rank").set_value(4).run())
    assert address(app)["rank"] == "4" and "coverage on 4 groups" in text(app)
