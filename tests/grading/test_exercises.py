import re
from itertools import pairwise, permutations

import pytest
from pytest import approx

import nols_core as nols
from nols_core.exercises import NO_SWAP, exercise, judging
from nols_ui.course.lesson.glossary import mark_terms
from nols_ui.grading.worksheets import answer_key, worksheet
from nols_ui.views.problem import assumptions
from tests import brute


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
    task, model, chosen = posed("capped")
    assert task.check(f"{model.g(chosen, 1):.1f}") and task.answer == approx(model.g(chosen, 1))
    assert sum((-1) ** (len(part) + 1) * model.f(part) for part in brute.subsets(model.names)) < 0  # so no coverage


@pytest.mark.parametrize("seed", range(25))
def test_a_typical_mistake_gets_its_own_hint(seed):
    def posed(kind):
        task = exercise(kind, seed)
        return task, brute.Brute(nols.to_dict(task.instance)), frozenset(task.instance.names(task.members))

    task, model, chosen = posed("potential")
    assert task.hint(str(model.f(chosen))).startswith("That is f.") and task.hint("1000") == task.advice
    assert "every cover in full" in task.hint(str(sum(model.f([x]) for x in chosen)))
    task, model, chosen = posed("capped")
    assert "left out the cap" in task.hint(str(sum(model.f([x]) for x in chosen)))
    task, model, _ = posed("curvature")
    kept = f"{1 - model.curvature:.3f}"
    assert task.check(kept) or task.hint(kept).startswith("That is the share that")
    task, model, chosen = posed("swap")
    for choice in set(task.choices) - {task.answer, NO_SWAP}:
        other = chosen ^ set(choice.split(" → "))
        rise, plain = model.g(other, 1) - model.g(chosen, 1), model.f(other) - model.f(chosen)
        why = "an earlier one" if rise > 1e-9 else "a tie" if rise > -1e-9 else "raises f" if plain > 0 else "lowers g"
        assert why in task.hint(choice)


def is_monotone(f, names):
    return all(f(part | {x}) >= f(part) - 1e-9 for part in brute.subsets(names) for x in names)


def is_submodular(f, names):
    parts = list(brute.subsets(names))
    return all(f(a) + f(b) >= f(a | b) + f(a & b) - 1e-9 for a in parts for b in parts)


def is_matroid(allows, names):
    allowed = [part for part in brute.subsets(names) if allows(part)]
    closed = all(allows(part - {x}) for part in allowed for x in part)
    return closed and all(any(allows(a | {x}) for x in b - a) for a, b in permutations(allowed, 2) if len(a) < len(b))


@pytest.mark.parametrize("case", [*judging.OBJECTIVES, *assumptions.OBJECTIVES], ids=lambda case: case.title)
def test_an_objective_in_words_is_judged_by_the_definitions(case):
    holds = is_monotone(case.oracle, case.names), is_submodular(case.oracle, case.names)
    wording = {(True, True): "monotone and submodular", (True, False): "not submodular", (False, True): "not monotone"}
    assert case.verdict().startswith(f"It is {wording[holds]}.") and bool(case.reason) == all(holds) != bool(
        case.example
    )
    assert all(holds) or len(case.names) == 2  # no counterexample is smaller


@pytest.mark.parametrize("case", [*judging.RULES, *assumptions.RULES], ids=lambda case: case.title)
def test_a_rule_in_words_is_judged_by_the_definitions(case):
    holds = is_matroid(case.oracle, case.names)
    assert case.verdict().startswith("It is a matroid") == holds == bool(case.reason) != bool(case.example)
    assert holds or all(is_matroid(case.oracle, {*case.names} - {x}) for x in case.names)


@pytest.mark.parametrize("seed", range(25))
def test_the_exercises_on_the_assumptions(seed):
    task = exercise("returns", seed)
    given = {frozenset(re.findall("[abc]", part)): int(value) for part, value in task.table[1:-1]} | {frozenset(): 0}
    fits = [top for top in range(200) if is_submodular(lambda part, top=top: given.get(part, top), "abc")]
    assert task.answer == fits[-1] >= max(given.values())
    task = exercise("modelling", seed)
    (objective,) = (case for case in judging.OBJECTIVES if case.title == task.table[1][1])
    (rule,) = (case for case in judging.RULES if case.title == task.table[2][1])
    holds = [check(objective.oracle, objective.names) for check in (is_monotone, is_submodular)]
    holds.append(is_matroid(rule.oracle, rule.names))
    assert [choice == task.answer for choice in task.choices] == [all(holds), *(not each for each in holds)]


@pytest.mark.parametrize("seed", range(40))
def test_the_exercises_on_the_proof_can_be_solved_with_the_digits_given(seed):
    task = exercise("coefficient", seed)
    size, part, value = map(int, re.findall(r"\d+", task.question))
    assert task.answer == approx(value * brute.m(size - 1, part - 1, 1))
    means = [float(mean) for _, mean in task.table[1:]]
    for _ in range(part - 1):  # each factor p is 1 − (1 − p)
        means = [a - b for a, b in pairwise(means)]
    assert task.check(f"{value * means[size - part - 1]:.0f}")
    assert not any(task.check(f"{wrong:.0f}") for wrong, _ in task.mistakes)
    task = exercise("proof", seed)
    if task.instance:
        model, chosen = brute.Brute(nols.to_dict(task.instance)), frozenset(task.instance.names(task.members))
        out, into = re.search(r"(\w+) is paired with (\w+)", task.question).groups()
        loss, offer = model.g(chosen, 1) - model.g(chosen - {out}, 1), model.g(chosen | {into}, 1) - model.g(chosen, 1)
        assert task.check(f"{loss - offer:.1f}".replace("-", "−"))
    elif not task.choices:
        assert task.check(f"{int(task.table[1][1]) / brute.rho(1) - int(task.table[2][1]):.0f}")


def test_a_reply_that_is_no_number():
    with pytest.raises(nols.InstanceError, match="Your answer"):
        exercise("potential", 0).check("about 5")


def test_the_key_is_separate_from_the_sheet():
    explanation = exercise("potential", 3).explanation
    assert explanation in answer_key(3) and explanation not in worksheet(3)
    assert worksheet(3) == worksheet(3) != worksheet(4)


def test_a_term_is_explained_once():
    seen = []
    assert mark_terms("Bases <b> and a base; a database.", seen).count("<dfn") == 1
    assert (seen, mark_terms("a base", seen)) == (["base"], "a base")
