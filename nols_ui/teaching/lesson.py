"""The words of the guided lesson. tests/ui/test_teaching.py checks every number in them."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Chapter:
    title: str
    paragraphs: tuple[str, ...]
    task: str
    question: str
    #: Each answer, with what to say about it.
    answers: dict[str, str]
    right: str


CHAPTERS = {
    "returns": Chapter(
        "Diminishing returns",
        (
            "Each element at the top covers some weighted points below. The objective f scores a set of elements by "
            "the weight that it covers, and a point covered twice still counts once.",
            "So the more you have, the less a newcomer adds. Such a function is called submodular.",
        ),
        "Read the gain above b2. Then click a1 to choose it, and read b2's gain again. (The boxes are a rule "
        "for the next chapter.)",
        "With a1 chosen, how much does b2 add?",
        {
            "100": "That is its gain alone. But a1 has covered x already.",
            "2": "The 2 is u, which b2 does not cover.",
            "0": "Its only point, x, is covered already, so its marginal has dropped from 100 to 0.",
        },
        "0",
    ),
    "matroids": Chapter(
        "Matroids",
        (
            "We cannot take everything. A matroid says which sets are independent, meaning allowed: one from each "
            "group, say, or as here, cables that close no cycle.",
            "In a matroid you never get stuck early. Keep adding what fits, and you end at a base; all bases have "
            "the same size, the rank.",
        ),
        "Click ab, ac and bc to see a circuit. Then find a base.",
        "How many cables does a base have here?",
        {
            "3": "Three cables cannot link all five towns, so a fourth always fits.",
            "4": "Five towns need four cables, and any fifth closes a cycle.",
            "It depends on the order": "In a matroid it never does. That is what makes swaps work.",
        },
        "4",
    ),
    "greedy": Chapter(
        "Greedy's trap",
        (
            "Greedy takes the largest gain that fits, again and again. Under a matroid an early pick costs twice: it "
            "uses up a place, and it spoils the gains of others. Greedy's guarantee is therefore only half "
            "the optimum.",
        ),
        "Step through the run, and watch what the first pick does to b2.",
        "Why does greedy miss the optimum, 200?",
        {
            "It stops too early": "It has a full base: one from each group.",
            "a1 blocks a2 and spoils b2": "a1 wins by just 2, fills group A, and covers the only point of b2.",
            "It breaks a tie badly": "There is no tie: 102 beats 100.",
        },
        "a1 blocks a2 and spoils b2",
    ),
    "local-search": Chapter(
        "Local search's trap",
        (
            "So repair greedy's answer: swap one element for another as long as f rises. This is oblivious search. "
            "It ends at a local optimum, which may be just as poor.",
        ),
        "Make your own swaps to reach f = 200. Can you do it without f ever falling? (The next chapter explains g.)",
        "From {a1, b1}, where f = 103, what is the most that one swap reaches?",
        {
            "102": "b1 → b2 gives 102 and a1 → a2 gives 101. Both lose, so a search on f stays put.",
            "103": "That is where we stand. Both swaps lose a little.",
            "200": "That takes two swaps, and the first one goes downhill.",
        },
        "102",
    ),
    "potential": Chapter(
        "The potential",
        (
            "A point covered twice is safe: either element may leave. The potential g pays for that freedom. It counts "
            "a point's weight once for one cover, 1.418 times for two, and 1.672 times for three. The paper's "
            "Algorithm 1 is greedy and then swaps, both on g instead of f.",
        ),
        "Step both searches from the same base, and find the swap on which they disagree.",
        "{a1, b2} covers x (100) twice and u (2) once. What is g?",
        {
            "102": "That is f. The potential also pays for the second cover of x.",
            "143.8": "100 × 1.418 + 2. It beats the 103 of {a1, b1}, so the search moves on.",
            "202": "A second cover is worth less than the first: 0.418 of the weight.",
        },
        "143.8",
    ),
    "density": Chapter(
        "Why this density",
        (
            "Where does 0.418 come from? Draw a probability p, and let each chosen element stay with probability p. A "
            "second cover helps just when the first has gone, so it is worth the mean of 1 − p. The density of p thus "
            "decides how bold the search is, and its locality ratio says how bad its worst trap is, here at rank 3.",
        ),
        "Tilt the density both ways, and find the tilt whose worst trap is the mildest.",
        "With a huge tilt, p is nearly always 1. What does g become?",
        {
            "f itself": "Nothing is ever dropped, so spare cover is worthless, and the ratio sinks to f's one half.",
            "A plain sum": "That is the other extreme, p = 0, where every cover counts in full.",
            "Zero": "A first cover always counts in full, whatever p is.",
        },
        "f itself",
    ),
    "curvature": Chapter(
        "Curvature",
        (
            "The curvature c measures how far gains can shrink: not at all at 0, and to nothing at 1. Greedy's "
            "guarantee is 1/(1+c), and Algorithm 1's is ρ(c) = (1 − e⁻ᶜ)/c, less a small ε. The marks are real "
            "runs on the hardest "
            "instances. A later potential, SVW, reaches 1 − c/e.",
        ),
        "Drag the curvature down, and watch the gap between the two algorithms close.",
        "The guarantee at c = 1 is 0.632 against greedy's 0.5. Does Algorithm 1 always beat greedy?",
        {
            "Yes": "A guarantee is a floor. The gallery's Greedy wins ends 18 to 13 for greedy.",
            "No": "It has the better worst case. On random instances greedy is as good, and often better.",
        },
        "No",
    ),
    "sampling": Chapter(
        "Sampling",
        (
            "For coverage, g has a short formula. In general it sums over all subsets, which is hopeless for large "
            "sets. But g is an average, so we can draw N random subsets and estimate it. That is Algorithm 2.",
        ),
        "Raise N, and watch the estimates close in, well inside the Hoeffding band.",
        "How many more samples does it take to halve the error?",
        {
            "Twice as many": "The error falls only like 1/√N.",
            "Four times as many": "The error falls like 1/√N. That is why the paper's N runs into the millions.",
        },
        "Four times as many",
    ),
}
