import json

import pytest

import nols_core as nols
from nols_ui.app.editor.drafts import GRIDS, blank_instance, from_draft, to_draft
from nols_ui.app.editor.map_editor import blank_map
from tests.brute import KINDS, Brute, random_documents, subsets


def through_the_browser(instance):
    return json.loads(json.dumps(to_draft(instance)))


@pytest.mark.parametrize(("matroid", "objective"), KINDS)
def test_drafts_keep_the_instance(matroid, objective):
    for doc in random_documents(matroid, objective, 4):
        edited, model = from_draft(through_the_browser(nols.from_dict(doc))), Brute(doc)
        for part in subsets(model.names):
            assert edited.value(part) == pytest.approx(model.f(part))
            assert edited.is_independent(part) == model.independent(part)


@pytest.mark.parametrize("slug", nols.GALLERY)
def test_drafts_keep_the_story_and_the_positions(slug):
    instance = nols.example(slug)
    edited = from_draft(through_the_browser(instance))
    assert (edited.name, edited.description, edited.positions) == (
        instance.name,
        instance.description,
        instance.positions,
    )


@pytest.mark.parametrize(("side", "kind"), [(side, kind) for side in GRIDS for kind in GRIDS[side]])
def test_switching_to_any_kind_starts_valid(side, kind):
    draft = through_the_browser(nols.example("greedy-trap")) | {side: kind}
    for element, place in zip(draft["elements"], draft["stores"]["map"]["spare"], strict=False):
        element["at"] = place  # as grid.js does for a map
    instance = from_draft(draft)
    assert nols.to_dict(instance)[side]["kind"] == kind.replace("map", "coverage") and nols.solve(instance).f > 0


@pytest.mark.parametrize(
    ("typed", "message"), [("-1", "negative"), ("", "empty"), ("NaN", "not a finite"), ("1,000", "ambiguous")]
)
def test_a_bad_weight_names_its_point(typed, message):
    draft = through_the_browser(blank_instance())
    draft["stores"]["covers"]["columns"][1]["number"] = typed
    with pytest.raises(nols.InstanceError, match=f"The weight of point 'p2'.*{message}"):
        from_draft(draft)


def test_a_fractional_capacity_is_not_truncated():
    draft = through_the_browser(blank_instance())
    draft["stores"]["groups"]["columns"][0]["number"] = "4.7"
    with pytest.raises(nols.InstanceError, match=r"4\.7 is not a whole number"):
        from_draft(draft)


@pytest.mark.parametrize("slug", ["montreal", "heirlooms", "summary"])
def test_an_edit_keeps_a_real_case_its_picture_and_credit(slug):
    before, after = (
        nols.to_dict(instance) for instance in (nols.example(slug), from_draft(through_the_browser(nols.example(slug))))
    )
    for key in ("elements", "positions", "credit", "picture", "sentences"):
        assert before.get(key) == after.get(key)


def test_a_moved_site_covers_what_is_near_it_now():
    draft = through_the_browser(blank_map())
    draft["elements"][0]["at"], draft["stores"]["map"]["fields"]["radius"] = [15, 8], "1,9"
    assert nols.to_dict(from_draft(draft))["objective"]["covers"]["s1"] == ["p7", "p11"]  # (14, 6.5) and (16, 9)
    draft["stores"]["map"]["fields"]["radius"] = "far"
    with pytest.raises(nols.InstanceError, match="The radius"):
        from_draft(draft)


def test_a_map_with_nothing_left_on_it_is_still_an_instance():
    draft = through_the_browser(blank_map())
    draft["stores"]["map"]["columns"] = []
    assert nols.solve(bare := from_draft(draft)).f == 0 and to_draft(bare)["objective"] == "map"
    assert from_draft(draft | {"elements": []}).n == 0
