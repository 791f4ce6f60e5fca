"""Instances that tend to break pages."""

import nols_core as nols
from nols_ui.course.loading.folder import BUILT_IN, read_course
from tests.brute import coverage, document, uniform

_NAMES = ["<img src=x onerror=alert(1)>", "**[a](b)** $x$ ![i](/i.png)", "=1+1", "</script><a href='/'>z</a>"]
HOSTILE = nols.from_dict(
    document(
        _NAMES,
        {
            "kind": "partition",
            "groups": [{"name": _NAMES[i], "elements": _NAMES[i : i + 2], "capacity": 1} for i in (0, 2)],
        },
        coverage({name: [name, _NAMES[0]][: 1 + (i > 0)] for i, name in enumerate(_NAMES)}),
        name=_NAMES[0],
        description=_NAMES[3],
        notice=_NAMES[1],
    )
)

_CLOSED = nols.to_dict(nols.example("greedy-trap"))
for _group in _CLOSED["matroid"]["groups"]:
    _group["capacity"] = 0


def _scaled(unit):
    doc = nols.to_dict(nols.example("greedy-trap"))
    doc["objective"]["weights"] = {point: weight * unit for point, weight in doc["objective"]["weights"].items()}
    return nols.from_dict(doc)


_MANY = [f"e{i}" for i in range(30)]
AWKWARD = {
    "hostile": HOSTILE,
    "no capacity": nols.from_dict(_CLOSED),
    "no elements": nols.from_dict(document([], uniform(2), coverage({}))),
    "worthless": nols.from_dict(document("ab", uniform(1), coverage({"a": "", "b": ""}))),
    "one base": nols.from_dict(document("ab", uniform(5), coverage({"a": "x", "b": "x"}))),
    "tiny weights": _scaled(1e-312),
    "huge weights": _scaled(1e97),
    "too big to draw": nols.random_instance(n=45, rank=5, points=90, density=0.1),
    "big, no closed form": nols.from_dict(
        document(
            _MANY, uniform(3), {"kind": "budget_additive", "weights": {e: i for i, e in enumerate(_MANY)}, "budget": 70}
        )
    ),
}
#: The examples that brute force can list, and that the pictures show in full.
TOYS = [slug for slug in nols.GALLERY if nols.example(slug).n <= 26]
CURVED = [slug for slug in TOYS if nols.curvature(nols.example(slug))]


LESSON = read_course().lesson
CHAPTERS = LESSON.chapters


def markdown_of(slug):
    return (BUILT_IN / "chapters" / f"{slug}.md").read_text(encoding="utf-8")


GERMAN = """# Abnehmende Erträge <b>& *mehr*

Ein zweiter Mast bringt weniger. Über [Matroide](Lesson?chapter=matroids) und [mehr](https://maths.example/mehr).

![Baue Beacon.](gains "Beacon und Mill teilen sich Port.")

![Gehe den Lauf durch.](player:instances/dorf.json?algorithm=greedy "Greedy bleibt stecken.")

![Ziehe die Krümmung.](ratios:instances/dorf.json "Die Verhältnisse.")

## Was gilt für $f$?

- [x] **Es wächst** Genau.
- [ ] **Es fällt** Nein.
"""
WEEK_1 = """
[[assignments]]
name = "week1"
title = "Woche 1"
[[assignments.tasks]]
exercise = "potential"
[[assignments.tasks]]
exercise = "modelling"
[[assignments.tasks]]
algorithm = "greedy"
measure = "share"
target = [0.55, 0.75]
elements = 6
"""


def greedy_held_to(share, scale=1000):
    """Greedy gets 2 · share of the two towns' 2."""
    groups = [{"name": g, "elements": [f"{g}1", f"{g}2"], "capacity": 1} for g in "ab"]
    covers, weights = {"a1": "xu", "a2": "y", "b1": "", "b2": "x"}, {"x": 1, "y": 1, "u": 2 * share - 1}
    objective = {"kind": "coverage", "weights": {point: scale * weight for point, weight in weights.items()}}
    document = {"format": "nols-instance", "version": 1, "name": "Dorf", "elements": list(covers)}
    objective["covers"] = {name: list(points) for name, points in covers.items()}
    return nols.from_dict(document | {"matroid": {"kind": "partition", "groups": groups}, "objective": objective})


def write_german_course(folder):
    """Two chapters, the first in German with an instance of its own, and an assignment."""
    (folder / "chapters").mkdir(parents=True)
    (folder / "instances").mkdir()
    (folder / "instances" / "dorf.json").write_text(nols.to_json(greedy_held_to(0.6)), encoding="utf-8")
    texts = {"start": "# Willkommen\n\nNur Text. Sonst nichts.\n", "returns": GERMAN, "greedy": markdown_of("greedy")}
    for slug, text in texts.items():
        (folder / "chapters" / f"{slug}.md").write_text(text, encoding="utf-8")
    manifest = """version = 1
title = "Kurs <i>7"
secret = "a secret for the tests"
[[parts]]
chapters = [
  "returns",
  "greedy",
]
[languages]
returns = "de"
[words]
next = "Weiter"
"""
    (folder / "course.toml").write_text(manifest + WEEK_1, encoding="utf-8")
    return folder
