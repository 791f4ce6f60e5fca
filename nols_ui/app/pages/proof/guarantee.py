"""The four steps of the proof of the guarantee, with the lesson's figures, on the open instance."""

from __future__ import annotations

import streamlit as st

from nols_core import rho
from nols_core.optimum import Optimum
from nols_core.search import FLOAT_SLACK
from nols_core.sets import Set
from nols_ui.app.shell import controls, settings_controls
from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import LinkedSlider
from nols_ui.app.shell.navigation import link_to_example
from nols_ui.app.shell.text import bold, note, paragraph
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.formatting import difference, num, percent, set_name
from nols_ui.common.formulas import with_formulas
from nols_ui.views.proof.exchange import chain_figure, pairs_figure
from nols_ui.views.proof.survival import P_STOPS, curve_figure, offers_figure, slope_figure
from nols_ui.views.runs import compute_optimum

from .jobs import ProofStatus, find_local_optimum, proof_status

ASSUMPTION_NOT_MET = bold("Its assumption is not met. ")


def show(workspace: Workspace) -> None:
    instance = workspace.instance
    c = workspace.c
    if not workspace.rank:
        note("No element may be chosen, so the empty set is the optimum, and there is nothing to prove.")
        return
    best = compute("Finding the optimum", compute_optimum, instance)
    local_optimum = compute("Finding a local optimum", find_local_optimum, instance, c)
    introduction_area = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        base = controls.widget("base", default=local_optimum.members)
        with st.container(width=220):
            settings_controls.given_c(workspace)
    status = compute("Trying every swap", proof_status, instance, base, best.members, c)
    c_is_too_low = c < workspace.curvature - FLOAT_SLACK

    with introduction_area:
        _introduce_bases(workspace, base, best, status, local_optimum.is_worst and base == local_optimum.members)
        paragraph(
            *with_formulas(
                r"It rests on one curve: $\varphi(p)$ is the average $f$ of $S$, if each element survives with chance "
                r"$p$. A “mean” below averages over the storms, which draw a high $p$ more often than a low one "
                "unless the c given is 0."
            )
        )
        show_figure(compute("Drawing", curve_figure, instance, base), "curve", slider=LinkedSlider("curve_p", P_STOPS))

    _introduce_step(
        "Step 1. The offers fill the gap",
        r"An element of $O$ offers its gain beside the survivors other than itself. If $c$ is at least the "
        r"curvature, the offers reach the dashed line at every $p$. So "
        r"$f(O)\le\text{offers}+c\cdot\text{mean of }\varphi$.",
        "Lemma 7, the only step that uses the curvature.",
    )
    if c_is_too_low:
        reason = f"The c given, {num(c, 3)}, is below the curvature, {num(workspace.curvature, 3)}."
        if status.offers_fill_gap:
            note(ASSUMPTION_NOT_MET, f"{reason} On average the offers happen to reach the line anyway.")
        else:
            note(ASSUMPTION_NOT_MET, f"{reason} Here they fall short.")
    offers = compute("Drawing", offers_figure, instance, base, best.members, c)
    show_figure(offers, "offers", slider=LinkedSlider("offers_p", P_STOPS))

    _introduce_step(
        "Step 2. The losses cover the offers",
        r"Pair $S$ with $O$ so that each pair is an allowed swap. Where no swap raises $g$, no offer beats its "
        r"partner's loss, which is what $g$ would lose without it. So $\text{offers}\le\text{losses}$.",
        "Brualdi's lemma, and Lemma 6.",
    )
    if status.improving_swap:
        note(ASSUMPTION_NOT_MET, f"With no tolerance, S is no local optimum: {status.improving_swap}.")
    show_figure(compute("Drawing", pairs_figure, instance, base, best.members, c), "pairs")

    _introduce_step(
        "Step 3. The losses are the slope",
        r"An element's loss is its gain beside the other survivors, averaged over the "
        r"storms. So $\text{losses}=\text{mean of }\varphi'$, where $\varphi'$ is the slope of the curve.",
        "part of Lemma 8.",
    )
    show_figure(compute("Drawing", slope_figure, instance, base), "slope", slider=LinkedSlider("slope_p", P_STOPS))

    _introduce_step(
        "Step 4. Slope plus height depends only on the end",
        r"For every curve from 0 to $f(S)$, $\text{mean of }(\varphi'+c\,\varphi)=f(S)/\rho(c)$. The guarantee "
        r"$\rho(c)$ is $(1-e^{-c})/c$, and 1 at $c=0$. Point at each line.",
        "Lemma 8. With Lemmas 6 and 7 it makes Theorem 1.",
    )
    show_figure(compute("Drawing", chain_figure, instance, base, best.members, c), "chain")

    if status.improving_swap or c_is_too_low:
        note("An assumption is not met, so these four steps promise nothing for this S. They are not disproved.")
    else:
        actual = f" It has {percent(status.f / best.value)}." if best.value else ""
        note(f"So S has at least {percent(rho(c))} of O's value.{actual}", tone="good")
    with st.container(horizontal=True):
        link_to_example("An instance on which every step is exact →", "tight")
        link_to_example("The valleys with too low a c →", "three-valleys", c="0.2")


def _introduce_step(title: str, text: str, in_the_paper: str) -> None:
    st.subheader(title, anchor=False)
    paragraph(*with_formulas(text))
    paragraph(f"In the paper: {in_the_paper}", soft=True)


def _introduce_bases(workspace: Workspace, base: Set, best: Optimum, status: ProofStatus, is_worst: bool) -> None:
    """Says what S and O are. `is_worst` says that S is the worst local optimum."""
    if status.improving_swap:
        about_s = "a base"
    elif is_worst:
        about_s = "the worst local optimum of g"
    else:
        about_s = "a local optimum of g"
    about_o = "an optimum" if best.proven else "the best base found"
    paragraph(
        "The proof shows that a local optimum is never far from the best base. Here S is ",
        bold(set_name(workspace.instance.names(base))),
        f", {about_s}, with f = {num(status.f)}. O is ",
        bold(set_name(workspace.instance.names(best.members))),
        f", {about_o}, with f = {num(best.value)}.",
    )
    if is_worst and difference(status.f, best.value) >= 0:
        with st.container(horizontal=True, vertical_alignment="center"):
            paragraph("So g has no trap on this instance.", soft=True)
            link_to_example("See it on a real trap →", "three-valleys")
