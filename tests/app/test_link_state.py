"""The link's state machine, driven by a model of the page and the browser. No Streamlit is needed."""

import random

import pytest

from nols_ui.app.shell.link_state import MAX_REPLACED_QUERIES, LinkState, LinkToOpen
from nols_ui.common.parameters import ElementSet, Integer, ParameterTable, View

TABLE = ParameterTable(
    View(default="one", options={"one": "One", "two": "Two"}),
    Integer("count", default=0, low=0, high=9),
    Integer("rank", default=0, low=0, high=9),
    ElementSet("base", default=()),
)


def workspace(example, **settings):
    return {"v": "1", **settings, "example": example}


class Server:
    """One run of a page for each request, as update.py makes it. A workspace is just its query."""

    def __init__(self):
        self.link, self.workspace, self.opened = LinkState(), None, []

    def run(self, query, page="Ratios", by_history=False, change=None, **parameters):
        link = self.link
        link.receive(page, TABLE, query, by_history)
        if link.to_open:
            self.opened.append(link.to_open.query)
            self.workspace = {"v": "1"} | (link.to_open.query or {"example": f"own of {page}"})
            link.opened(self.workspace, self.workspace["example"])
        if change and change != self.workspace:
            self.workspace = change
            link.workspace_changed(change, change["example"])
        for name, text in parameters.items():
            link.set_parameter(page, name, text)
        return link.query_to_write()


def test_a_link_is_opened_once_and_stays_as_it_was_typed():
    server, typed = Server(), {"count": "3", "example": "tight", "utm": "x"}
    assert server.run(typed) is None and server.run(typed) is None
    assert server.opened == [{"example": "tight"}]
    assert server.link.declared_parameters == {"count": "3"}


def test_a_change_is_written_with_the_instance_last():
    server = Server()
    server.run(workspace("tight"))
    assert list(server.run(workspace("tight"), count="3").items()) == [("count", "3"), ("v", "1"), ("example", "tight")]
    assert server.run({"count": "3"} | workspace("tight"), count=None) == workspace("tight")


def test_a_browser_that_is_behind_undoes_nothing():
    server, first = Server(), workspace("tight")
    server.run(first)
    server.run(first, change=workspace("island"), count="3")
    assert server.run(first, rank="2") == {"count": "3", "rank": "2"} | workspace("island")
    assert server.link.outdated_instance == "tight" and len(server.opened) == 1


def test_back_opens_what_would_otherwise_pass_for_a_browser_that_is_behind():
    server, first = Server(), workspace("tight")
    server.run(first)
    server.run(first, change=workspace("island"), count="3")
    assert server.run(first, by_history=True) == first
    assert (server.workspace, server.link.parameters) == (first, {})


def test_back_does_not_reorder_the_address_which_would_add_to_the_history():
    server, typed = Server(), {"example": "tight", "count": "3"}
    server.run(workspace("island"))
    assert list(server.run(typed, by_history=True)) == ["example", "count"]


def test_a_menu_link_that_was_drawn_before_a_change_keeps_the_change():
    server = Server()
    server.run({"example": "tight"})
    menu_link = server.link.carried_workspace
    server.run({"example": "tight"}, change=workspace("tight", c="0.5"))
    assert server.run(menu_link, page="Build") == workspace("tight", c="0.5")


def test_the_apps_own_spelling_of_the_open_workspace_is_not_opened_again():
    server = Server()
    server.run({"example": "tight"})
    assert server.run(workspace("tight"), page="Build") is None and len(server.opened) == 1


def test_each_page_shows_its_own_example_until_the_student_chooses():
    server = Server()
    server.run({}, count="3")
    assert server.link.nothing_chosen and server.link.carried_workspace == {}
    server.run({}, page="Proof")
    assert server.workspace["example"] == "own of Proof"
    server.run({}, page="Proof", change=workspace("tight"))
    assert not server.link.nothing_chosen and server.link.carried_workspace == workspace("tight")


def test_a_link_waits_through_runs_that_are_cut_short():
    server, held = Server(), {"v": "1", "held": "abc"}
    server.run(workspace("tight"))
    server.link.receive("Ratios", TABLE, held, by_history=True)
    for query in (held, held):
        server.link.receive("Ratios", TABLE, query)
        assert server.link.to_open == LinkToOpen(held, by_history=True)
    assert server.link.query_to_write() == held


def test_a_link_that_fails_stays_in_the_bar_and_the_menu_leads_away_from_it():
    server, damaged = Server(), {"v": "1", "i": "1.AAAA"}
    server.run(workspace("tight"))
    server.link.receive("Build", TABLE, damaged)
    server.link.opened(workspace("tight"), "tight")
    assert server.link.query_to_write() is None and server.link.in_bar == damaged
    assert server.run(server.link.carried_workspace) is None and server.link.in_bar == workspace("tight")


def test_a_link_within_the_page_opens_although_the_tab_has_been_there():
    server, first = Server(), workspace("tight")
    server.run(first)
    assert server.link.link_within_page(workspace("island")) == workspace("island")
    for _ in range(3):
        server.run(first, change=workspace("tight", c="0.3"), view="two")
        link = server.link.link_within_page(first)
        assert server.run(link) == link  # the browser does not put such a link into the bar itself
        assert (server.workspace, server.link.parameters) == (first, {})
    server.run(link, count="3")
    assert server.run(link)["count"] == "3"  # the same link from a browser that is behind is not followed twice


def test_the_step_belongs_to_one_run():
    server, stepped = Server(), {"step": "4", "level": "moves"} | workspace("tight")
    server.run(stepped)
    assert server.run(stepped, count="3") == stepped | {"count": "3"}
    assert "step" not in server.run(stepped | {"count": "3"}, view="two")
    assert server.run(stepped, by_history=True, change=workspace("island")) == {"level": "moves"} | workspace("island")


def test_each_lifetime():
    server = Server()
    bar = server.run(workspace("tight"), view="two", count="3", base="1-2")
    bar = server.run(bar, change=workspace("tight", c="0.5"))
    assert server.link.parameters == {"view": "two", "count": "3", "base": "1-2"}
    server.run(workspace("tight", c="0.5"), page="Build")
    assert server.link.remembered_parameters("Ratios") == {"count": "3", "base": "1-2"}
    server.run(workspace("island"), page="Build")
    assert server.link.remembered_parameters("Ratios") == {"count": "3"}
    server.run(bar, by_history=True)  # a link's own set belongs to the link's instance
    assert server.link.parameters["base"] == "1-2"
    assert "base" not in server.run(bar, change=workspace("island"))


def test_only_the_latest_replaced_addresses_are_kept():
    server = Server()
    bar = workspace("0")
    for number in range(1, MAX_REPLACED_QUERIES + 2):
        bar = server.run(bar, change=workspace(str(number)))
    assert server.run(workspace("1")) == bar
    server.run(workspace("0"))
    assert server.workspace == workspace("0")


@pytest.mark.parametrize("seed", range(200))
def test_however_late_the_writes_arrive_the_bar_ends_with_all_that_the_student_did(seed):
    rng, server = random.Random(seed), Server()
    bar, on_the_way, history = workspace("0"), [], []
    expected_workspace, expected_parameters = bar, {}

    def request(**change):
        if (written := server.run(bar, **change)) is not None:
            on_the_way.append(written)

    request()
    for _ in range(30):
        move = rng.choice(["instance", "parameter", "parameter", "deliver", "idle", "back"])
        if move == "instance":
            expected_workspace = workspace(str(rng.randrange(3)))
            request(change=expected_workspace)
        elif move == "parameter":
            name, text = rng.choice(["count", "rank"]), rng.choice([None, "1", "2"])
            expected_parameters = {key: value for key, value in (expected_parameters | {name: text}).items() if value}
            request(**{name: text})
        elif move == "deliver" and on_the_way:
            history.append(bar)
            bar = on_the_way.pop(0)
        elif move == "back" and history:
            bar = history.pop()
            expected_workspace = workspace(bar["example"])
            expected_parameters = {name: bar[name] for name in ("count", "rank") if name in bar}
            request(by_history=True)
        else:
            request()
    assert server.workspace == expected_workspace
    assert [bar, *on_the_way][-1] == expected_parameters | expected_workspace
