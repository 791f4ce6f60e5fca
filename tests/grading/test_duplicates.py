"""`same_as`: what it sees through, what it knows of the app's own instances, and what it leaves alone."""

import random

import pytest

import nols_core as nols
from nols_core.analysis.worst_cases import tilted_ell, trap_for
from nols_ui.grading.challenges import CHALLENGES, best_known, record_instance, records
from nols_ui.grading.duplicates import DuplicateCheck
from nols_ui.grading.known_instances import find_original
from tests.brute import Brute
from tests.grading.test_challenges import pairs, steepest_fall, trap

GREEDY_SHARE = CHALLENGES["greedy-55"].score


def disguised(instance, seed, shuffle=True, max_elements=12):
    """Other names, scale and order, and as much padding as fits."""
    document, rng = nols.to_dict(instance), random.Random(seed)
    objective, groups = document["objective"], document["matroid"]["groups"]
    factor = rng.choice([10, 0.37, 1234])
    weights = {point: factor * weight for point, weight in objective["weights"].items()} | {"nowhere": 5, "void": 0}
    covers, names = objective["covers"], list(document["elements"])
    weights["crumb"] = 0.002 * factor * max(objective["weights"].values())
    paddings = {
        "idle": ([], groups[0]),
        "alone": (["crumb"], None),
        "twin": (covers[groups[0]["elements"][0]], groups[0]),
    }
    for name, (points, group) in rng.sample(sorted(paddings.items()), min(3, max_elements - len(names))):
        covers[name] = [*points, "void"]
        names.append(name)
        if group:
            group["elements"].append(name)
        else:
            groups.append({"name": name, "elements": [name], "capacity": 1})
    if shuffle:
        rng.shuffle(names)
    for group in groups:
        group["elements"] = [f"my {name}" for name in group["elements"]]
    objective |= {"weights": weights, "covers": {f"my {name}": points for name, points in covers.items()}}
    kept = {key: document[key] for key in ("format", "version", "matroid", "objective")}
    return nols.from_dict(kept | {"elements": [f"my {name}" for name in names]})


def alike(first, second, score=GREEDY_SHARE):
    return DuplicateCheck(first, score).matches(DuplicateCheck(second, score), ignore_padding=True)


@pytest.mark.parametrize("seed", range(8))
def test_two_disguises_of_one_answer_are_alike_and_other_numbers_are_not(seed):
    first, second = disguised(trap(50), seed), disguised(trap(50), seed + 100)
    assert alike(first, second) and alike(second, trap(50)) and find_original(first, GREEDY_SHARE) == ""
    assert not alike(first, disguised(trap(51), seed)) and not alike(trap(380), trap(400))


def test_the_same_score_and_shape_with_other_numbers_is_no_copy():
    def answer(x, y, u):
        return pairs({"x": x, "y": y, "u": u}, s1="xu", s2="", s3="", o1="y", o2="x")

    first, second = answer(100, 100, 8), answer(104, 96, 4)
    assert GREEDY_SHARE(first)[0] == GREEDY_SHARE(second)[0] and not alike(first, second)


@pytest.mark.parametrize("slug", [slug for slug in CHALLENGES if slug != "half"])
def test_each_best_known_answer_is_known_in_disguise(slug):
    """Another order can break the ties on which it rests, and then it does not pass."""
    challenge = CHALLENGES[slug]
    copies = (disguised(record_instance(slug), seed, seed > 0, challenge.max_elements) for seed in range(8))
    passing = [copy for copy in copies if challenge.judge(copy).passed]
    assert passing and all("best known answer" in find_original(copy, challenge.score) for copy in passing)


@pytest.mark.parametrize(("algorithm", "c", "rank"), [("greedy", 0.853, 2), ("greedy", 0.95, 4), ("nols", 0.9, 3)])
def test_worst_cases_is_known_at_any_curvature(algorithm, c, rank):
    hardest, score = (
        nols.hardest_instance(algorithm, c, rank),
        CHALLENGES["nols-70"].score if algorithm == "nols" else GREEDY_SHARE,
    )
    for copy in (hardest, disguised(hardest, rank, shuffle=False)):
        assert find_original(copy, score).startswith("Worst cases' hardest")


def test_the_gallery_its_blends_and_the_traps_are_known():
    assert find_original(disguised(nols.example("greedy-trap"), 3), GREEDY_SHARE) == "the gallery's greedy-trap"
    assert find_original(nols.blend(nols.example("island"), 0.9), GREEDY_SHARE) == "a blend of the gallery's island"
    assert find_original(trap_for(tilted_ell(2, 4), 0.8).instance, GREEDY_SHARE, ignore_padding=False).startswith(
        "Worst cases' trap"
    )
    assert find_original(nols.tight_instance(0.7, 4), GREEDY_SHARE, ignore_padding=False).startswith(
        "the tight instance"
    )


def test_random_instances_of_one_shape_are_all_different():
    instances = [
        DuplicateCheck(nols.random_instance("coverage", 6, 3, seed, points=8), GREEDY_SHARE) for seed in range(40)
    ]
    hard = [check for check in instances if GREEDY_SHARE(check.instance)[0] < 1]
    assert len(hard) > 3 and all(a.matches(b, ignore_padding=True) == (a is b) for a in hard for b in hard)


def test_the_records():
    first, later = (
        steepest_fall(Brute(nols.to_dict(records()[name]))) for name in ("downhill in one swap", "downhill")
    )
    assert [first, best_known("lose")] == pytest.approx([0.809267, 0.630149], abs=5e-7)
    assert f"{first:.1%}" in CHALLENGES["downhill"].hint and later < 0.72
    assert find_original(records()["downhill in one swap"], CHALLENGES["downhill"].score).endswith("in one swap")
    other_form = CHALLENGES["lose"].judge(records()["lose, in its other form"])
    assert other_form.score == pytest.approx(best_known("lose"), abs=1e-6)
