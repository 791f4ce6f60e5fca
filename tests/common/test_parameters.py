from dataclasses import fields

import pytest

from nols_ui.common import links
from nols_ui.common.parameters import (
    WORKSPACE_NAMES,
    Boolean,
    Choice,
    Element,
    ElementSet,
    Integer,
    MultipleChoice,
    Number,
    ParameterTable,
    View,
)
from nols_ui.common.settings import Settings

FRUIT = {"fig": "Fig", "plum": "Plum", "a+b": "Both"}
COUNT = Integer("x", default=50, low=1, high=1000)
SHARE = Number("x", default=1.0, low=0, high=1)
SWITCH = Boolean("x", default=False)
ONE = Choice("x", default="fig", options=FRUIT, aliases={"prune": "plum"})
SEVERAL = MultipleChoice("x", default=("fig",), options=FRUIT)
ELEMENT = Element("x", default=0, among=range(4))
MEMBERS = ElementSet("x", default=(1,), among=range(4), max_size=3)


@pytest.mark.parametrize(
    ("parameter", "value", "text"),
    [
        (COUNT, 1000, "1000"),
        (SHARE, 0.35, "0.35"),
        (SHARE, 1 / 3, "0.3333333333333333"),
        (SWITCH, True, "1"),
        (ONE, "plum", "plum"),
        (SEVERAL, ("plum", "a+b"), "plum,a+b"),
        (SEVERAL, (), "none"),
        (ELEMENT, 3, "4"),
        (MEMBERS, (0, 2), "1-3"),
        (MEMBERS, (), "none"),
    ],
)
def test_a_value_goes_into_a_link_and_comes_back(parameter, value, text):
    assert parameter.link_text(value) == text
    assert parameter.read({"x": text}) == value and parameter.problem({"x": text}) == ""
    assert parameter.link_text(parameter.default) is None and parameter.read({}) == parameter.default


@pytest.mark.parametrize(
    ("parameter", "texts", "expected"),
    [
        (COUNT, ["0", "1001", "2.5", "many", ""], "a whole number from 1 to 1,000"),
        (SHARE, ["-0.1", "1.1", "nan", "inf", "0,5"], "a number from 0 to 1"),
        (SWITCH, ["2", "yes"], "0 or 1"),
        (ONE, ["Fig", ""], "one of fig, plum, a+b"),
        (SEVERAL, ["fig,pear", ","], "some of fig, plum, a+b"),
        (ELEMENT, ["0", "5", "a"], "the position of an element"),
        (MEMBERS, ["1-5", "0", "1--2", "1-2-3-4"], "the positions of up to 3 elements"),
    ],
)
def test_a_bad_value_gives_the_default_and_a_sentence_that_names_it(parameter, texts, expected):
    for text in texts:
        assert parameter.read({"x": text}) == parameter.default
        assert f"The link has '{text}' for x, which must be {expected}" in parameter.problem({"x": text})


def test_a_released_key_leads_to_the_one_that_replaced_it():
    assert ONE.read({"x": "prune"}) == "plum"


def test_a_view_is_always_written_and_may_follow_from_another_parameter():
    view = View(default="fig", options=FRUIT, implied_by={"stone": "plum"})
    assert view.link_text("fig") == "fig"
    assert [view.read(query) for query in ({}, {"stone": "1"}, {"stone": "1", "view": "fig"})] == ["fig", "plum", "fig"]


def test_two_parameters_with_one_name_are_an_error():
    with pytest.raises(ValueError, match="Two parameters of one page are called 'x'"):
        ParameterTable(COUNT, SWITCH)


@pytest.mark.parametrize("name", ["seed", "c", "example", "radius", "step", "embed"])
def test_a_page_cannot_take_a_name_that_every_page_has(name):
    with pytest.raises(ValueError, match=f"'{name}' already has a meaning on every page"):
        ParameterTable(Integer(name, default=0, low=0, high=9))


def test_a_default_must_be_valid_and_a_name_must_be_declared():
    with pytest.raises(ValueError, match="The default of 'x' must be a whole number from 1 to 5"):
        ParameterTable(Integer("x", default=0, low=1, high=5))
    with pytest.raises(KeyError, match=r"no parameter 'y'\. It has: x"):
        ParameterTable(COUNT)["y"]


def test_every_setting_in_a_link_has_its_name_reserved():
    assert {*links.SETTINGS, "start"} == WORKSPACE_NAMES & {field.name for field in fields(Settings)}
    assert {*links.SETTINGS} <= WORKSPACE_NAMES
