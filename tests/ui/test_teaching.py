import pytest
from pytest import approx

import nols_core as nols
from nols_core.exercises import NO_SWAP, exercise
from nols_ui.teaching.glossary import explained
from nols_ui.teaching.lesson import CHAPTERS
from nols_ui.teaching.worksheets import answer_key, worksheet
from tests import brute


def test_the_lessons_answers():
    trap, network, other = (
        brute.Brute(nols.to_dict(nols.example(s))) for s in ("greedy-trap", "fibre-network", "greedy-wins")
    )
    right = {slug: chapter.right for slug, chapter in CHAPTERS.items()}
    assert all(chapter.right in chapter.answers for chapter in CHAPTERS.values())
    assert float(right["returns"]) == trap.f(["a1", "b2"]) - trap.f(["a1"])
    assert int(right["matroids"]) == network.rank and not network.independent(frozenset(["ab", "ac", "bc"]))
    assert sorted(map(trap.f, trap.neighbours(frozenset(["a1", "b1"])))) == [101, float(right["local-search"])]
    assert float(right["potential"]) == round(trap.g(["a1", "b2"], 1), 1)
    assert [round(sum(brute.m(k, 0, 1) for k in range(top)), 3) for top in (2, 3)] == [1.418, 1.672]
    assert other.f(other.greedy(other.f)) == 18


@pytest.mark.parametrize("seed", range(25))
def test_exercise_answers_match_brute_force(seed):
    def posed(kind):
        task = exercise(kind, seed)
        assert task == exercise(kind, seed)
        return task, brute.Brute(nols.to_dict(task.instance)), frozenset(task.instance.names(task.members))

    task, model, chosen = posed("independence")
    assert task.check("Yes") == model.independent(chosen) != task.check("No")
    task, model, chosen = posed("potential")
    assert task.check(f"{model.g(chosen, 1):.1f}".replace(".", ",")) and not task.check(str(model.f(chosen)))
    task, model, _ = posed("curvature")
    assert task.answer == approx(model.curvature) and task.check(f"{model.curvature:.2f}")
    task, model, chosen = posed("swap")
    after = model.search(lambda part: model.g(part, 1), 0, chosen)[1:2]
    assert task.answer == (f"{min(chosen - after[0])} → {min(after[0] - chosen)}" if after else NO_SWAP)
    assert task.answer in task.choices


def test_a_reply_that_is_no_number():
    with pytest.raises(nols.InstanceError, match="Your answer"):
        exercise("potential", 0).check("about 5")


def test_the_key_is_separate_from_the_sheet():
    explanation = exercise("potential", 3).explanation
    assert explanation in answer_key(3) and explanation not in worksheet(3)
    assert worksheet(3) == worksheet(3) != worksheet(4)


def test_a_term_is_explained_once():
    seen = []
    assert explained("Bases <b> and a base; a database.", seen).count("<dfn") == 1
    assert (seen, explained("a base", seen)) == (["base"], "a base")
