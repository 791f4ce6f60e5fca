import json

import pytest

import nols_core as nols
from nols_ui.editor.drafts import blank_instance, from_draft, to_draft
from nols_ui.editor.sheets import SHEETS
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


@pytest.mark.parametrize(("side", "kind"), [(side, kind) for side in SHEETS for kind in SHEETS[side]])
def test_switching_to_any_kind_starts_valid(side, kind):
    instance = from_draft(through_the_browser(nols.example("greedy-trap")) | {side: kind})
    assert nols.to_dict(instance)[side]["kind"] == kind and nols.solve(instance).f > 0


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
