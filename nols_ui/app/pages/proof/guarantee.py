"""The lesson's four steps, with the figures of its chapter, on the open instance."""

from __future__ import annotations

import streamlit as st

from nols_core import rho
from nols_core.optimum import Optimum
from nols_core.search import TOLERANCE
from nols_core.sets import Set
from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.navigation import link_to_example
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import bold, note, paragraph
from nols_ui.common.formatting import difference, num, percent, set_name
from nols_ui.common.formulas import with_formulas
from nols_ui.views.proof.exchange import chain_figure, pairs_figure
from nols_ui.views.proof.survival import curve_figure, offers_figure, slope_figure
from nols_ui.views.runs import optimum_of

from .jobs import ProofStatus, local_optimum, proof_status

NO_CLAIM = bold("Its assumption is not met. ")


def _step(title: str, text: str, aside: str) -> None:
    st.subheader(title, anchor=False)
    paragraph(*with_formulas(text))
    paragraph(f"In the paper: {aside}", soft=True)


def _opening(work: Workspace, first: Set, best: Optimum, found: ProofStatus, worst: bool) -> None:
    """`worst` says that S is the worst local optimum."""
    plan, other = (set_name(work.instance.names(base)) for base in (first, best.members))
    kind = "a base" if found.escape else "the worst local optimum of g" if worst else "a local optimum of g"
    rival = "an optimum" if best.proven else "the best base found"
    paragraph(
        "The proof shows that a local optimum is never far from the best base. Here S is ",
        bold(plan),
        f", {kind}, with f = {num(found.f)}. O is ",
        bold(other),
        f", {rival}, with f = {num(best.value)}.",
    )
    if worst and difference(found.f, best.value) >= 0:
        with st.container(horizontal=True, vertical_alignment="center"):
            paragraph("So g has no trap on this instance.", soft=True)
            link_to_example("Proof", "See it on a real trap →", "three-valleys")


def _verdict(work: Workspace, best: Optimum, found: ProofStatus) -> None:
    if found.escape or work.c < work.curvature - TOLERANCE:
        note("An assumption is not met, so these four steps promise nothing for this S. They are not disproved.")
        return
    has = f" It has {percent(found.f / best.value)}." if best.value else ""
    note(f"So S has at least {percent(rho(work.c))} of O's value.{has}", tone="good")


def show(work: Workspace) -> None:
    instance, c = work.instance, work.c
    if not work.rank:
        note("No element may be chosen, so the empty set is the optimum, and there is nothing to prove.")
        return
    best = compute("Finding the optimum", optimum_of, instance)
    stuck, worst = compute("Finding a local optimum", local_optimum, instance, c)
    top = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=380):
            first = controls.pick_set("The base S", work, stuck, "S")
        with st.container(width=220):
            controls.given_c(work)
    found = compute("Trying every swap", proof_status, instance, first, best.members, c)
    bases = instance, first, best.members, c
    with top:
        _opening(work, first, best, found, worst and first == stuck)
        paragraph(
            *with_formulas(
                r"It rests on one curve: $\varphi(p)$ is the average $f$ of $S$, if each element survives with chance "
                r"$p$. A “mean” below averages over the storms, which draw a high $p$ more often than a low one "
                "unless the c given is 0."
            )
        )
        show_figure(compute("Drawing", curve_figure, instance, first), "curve")

    _step(
        "Step 1. The offers fill the gap",
        r"An element of $O$ offers its gain beside the survivors other than itself. If $c$ is at least the "
        r"curvature, the offers reach the dashed line at every $p$. So "
        r"$f(O)\le\text{offers}+c\cdot\text{mean of }\varphi$.",
        "Lemma 7, the only step that uses the curvature.",
    )
    if c < work.curvature - TOLERANCE:
        outcome = "On average the offers happen to reach the line anyway." if found.filled else "Here they fall short."
        note(NO_CLAIM, f"The c given, {num(c, 3)}, is below the curvature, {num(work.curvature, 3)}. {outcome}")
    show_figure(compute("Drawing", offers_figure, *bases), "offers")
    _step(
        "Step 2. The losses cover the offers",
        r"Pair $S$ with $O$ so that each pair is an allowed swap. Where no swap raises $g$, no offer beats its "
        r"partner's loss, which is what $g$ would lose without it. So $\text{offers}\le\text{losses}$.",
        "Brualdi's lemma, and Lemma 6.",
    )
    if found.escape:
        note(NO_CLAIM, f"With no tolerance, S is no local optimum: {found.escape}.")
    show_figure(compute("Drawing", pairs_figure, *bases), "pairs")
    _step(
        "Step 3. The losses are the slope",
        r"An element's loss is its gain beside the other survivors, averaged over the "
        r"storms. So $\text{losses}=\text{mean of }\varphi'$, where $\varphi'$ is the slope of the curve.",
        "part of Lemma 8.",
    )
    show_figure(compute("Drawing", slope_figure, instance, first), "slope")
    _step(
        "Step 4. Slope plus height depends only on the end",
        r"For every curve from 0 to $f(S)$, $\text{mean of }(\varphi'+c\,\varphi)=f(S)/\rho(c)$. The guarantee "
        r"$\rho(c)$ is $(1-e^{-c})/c$, and 1 at $c=0$. Point at each line.",
        "Lemma 8. With Lemmas 6 and 7 it makes Theorem 1.",
    )
    show_figure(compute("Drawing", chain_figure, *bases), "chain")
    _verdict(work, best, found)
    with st.container(horizontal=True):
        link_to_example("Proof", "An instance on which every step is exact →", "tight")
        link_to_example("Proof", "The valleys with too low a c →", "three-valleys", c="0.2")
