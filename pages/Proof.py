"""Theorems 1 and 2, with the numbers of two bases."""

import streamlit as st

from nols_core import tau
from nols_core.analysis.proof import swap_bound
from nols_core.coefficients import tau_bound
from nols_ui.scenes.exchange import MOST_PAIRS
from nols_ui.settings import Settings
from nols_ui.shell import controls
from nols_ui.shell.frame import page
from nols_ui.shell.navigation import link_to_example
from nols_ui.shell.text import bold, note, say, table
from nols_ui.views import proof as cards
from nols_ui.views.boards import drawing
from nols_ui.words import change, num
from nols_ui.work.door import compute
from nols_ui.work.jobs.proof import default_bases, worked_out
from nols_ui.work.jobs.runs import optimum_of, run_of

with page("Proof", terms=["submodular", "marginal", "ρ(c)"]) as work:
    instance, c, epsilon, rank = work.instance, work.c, work.settings.epsilon, work.rank
    say(
        "Why is a local optimum of g good for f? Pair a base A with any other base B, and follow three steps. "
        "Each shows its slack."
    )
    best = compute("Finding the optimum", optimum_of, instance)
    bases = compute("Running the algorithm", default_bases, instance, best, work.settings)
    (first, first_name), (second, second_name) = bases
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=280):
            first = controls.pick_set(f"Base A (preset: {first_name})", work, first, "A")
        with st.container(width=280):
            second = controls.pick_set(f"Base B (preset: {second_name})", work, second, "B")
        with st.container(width=220):
            controls.given_c(work)
        with st.container(width=125):
            controls.epsilon(work)
    proof, picture, summary = compute("Computing both sides", worked_out, instance, first, second, c)

    left, right = st.columns([2, 3], gap="medium")
    with left:
        say(
            bold("Brualdi's bijection"),
            " (thick lines) gives each a in A a partner b in B for which it can be swapped. Thin lines are "
            "other legal swaps.",
        )
        drawing(picture, f"The first {MOST_PAIRS} pairs." * (rank > MOST_PAIRS), "exchange")
        note(summary, tone="" if proof.curvature.holds else "error")
        link_to_example("Proof", "See the slack vanish on the tight instance →", "tight")
        link_to_example("Proof", "Break it with too low a c →", "tight", c="0.2")
    with right:
        for card in cards.chain(proof):
            st.html(card)
        say(
            bold("Losses"),
            ": what g loses when a leaves. ",
            bold("Drops"),
            ": what it loses when b takes a's place. ",
            bold("Offers"),
            ": what b adds to T on average, where T is a random part of A, drawn with the density P. Each is "
            "summed over the pairs.",
            soft=True,
        )

    st.header("From Theorem 1 to the guarantee", anchor=False)
    left, right = st.columns([2, 3], gap="medium")
    with left:
        say(
            "At a local optimum no swap raises g beyond the threshold, so the drops are all but non-negative. "
            "If step 4 fails, A is no local optimum, and nothing is promised for it."
        )
        rows = [
            (
                f"{instance.elements[e.a]} → {instance.elements[e.b]}",
                *(num(change(proof.g_a + v, proof.g_a), 4) for v in (e.loss, e.drop, e.offer)),
            )
            for e in proof.exchanges
        ]
        table("The pairs", ["Pair", "Loss", "Drop", "Offer"], rows)
    with right:
        for card in cards.ending(proof, rank, c, epsilon):
            st.html(card)

    st.header("Bounds beside what happened", anchor=False)
    run = compute("Running Algorithm 1", run_of, instance, Settings(c=work.settings.c, epsilon=epsilon))
    limit = tau_bound(rank, c)
    table(
        "Bounds and measured values",
        ["Quantity", "Measured", "Proven bound"],
        [
            ("τ(A), the sum of coefficients (Lemma 2)", num(tau(rank, c)), f"at most {num(limit)}"),
            ("g(A) (Lemma 4)", num(proof.g_a), f"from {num(proof.f_a)} to {num(limit * proof.f_a)}"),
            (
                "Swaps after the greedy start (Theorem 2)",
                run.swaps,
                f"at most {num(swap_bound(run.margin) // 1)}" if run.margin else "none at ε₁ = 0",
            ),
        ],
    )
