"""The paper's bounds beside what happened, and why its extensions workspace."""

from __future__ import annotations

import streamlit as st

from nols_ui.app.shell import controls, settings_controls
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.text import bold, paragraph, table
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.algorithms import ALGORITHM_STYLES
from nols_ui.common.formulas import with_formulas
from nols_ui.views.runs import is_small

from .jobs import count_calls, lemma_rows

_EXPLANATIONS = {
    "The tolerance (Theorem 2). ": r"Algorithm 1 ignores a swap that raises $g$ by no more than the share "
    r"$\varepsilon_1=\varepsilon/(r\,H_r)$, where $H_r=1+1/2+\dots+1/r$. So in step 2, the offers may beat the losses "
    r"by $r\,\varepsilon_1\,g(S)$. Lemma 4 says that $g(S)\le H_r\,f(S)/\rho(c)$. Put that in, and $r$ and $H_r$ "
    r"cancel: the guarantee loses at most $\varepsilon$.",
    "Few swaps (Theorem 2). ": r"By Lemma 3, $g$ is monotone and submodular like $f$: each of its gains is an average "
    r"of gains of $f$. So greedy on $g$ starts with at least half of the best $g$. Each swap multiplies $g$ by more "
    r"than $1+\varepsilon_1$, and $g$ can at most double, which limits the swaps. Finding one takes at most $r\,n$ "
    r"tries.",
    "Sampling (Theorem 3). ": r"A sample is at most a small multiple of $g$, because $g$ is at least $f$. So enough "
    r"samples make every estimate of a run accurate, but for a chance of at most $2/n^\alpha$. A base that looks like "
    "a local optimum then nearly is one, and the proof goes through with a threshold four times finer.",
    "Clean: no tolerance (Theorem 4). ": r"Some element of the optimum has at least $1/r$ of its value. Try each "
    "element as a fixed first choice, and search for the rest. With the right one, that part of the optimum is won in "
    r"full and not just at the rate $\rho(c)$, and the surplus pays for a tolerance of $(1-\rho(c))/r$.",
    "Not knowing c (Theorem 5). ": r"Any $c$ above the true curvature is safe. Try "
    r"$c=\varepsilon,2\varepsilon,\dots,1$, each with the tolerance $\varepsilon/2$, and keep the best result. One "
    r"guess is at most $\varepsilon$ too high. Since $\rho$ falls at most half as fast as $c$ rises, that guess costs "
    r"at most the other $\varepsilon/2$.",
}


def show(workspace: Workspace) -> None:
    instance = workspace.instance
    settings = workspace.settings
    paragraph(
        *with_formulas(
            r"The paper counts time in values of $f$ or $g$. Its bounds give only the order of growth: $\text{O}$ "
            r"hides constant factors, and $\tilde{\text{O}}$ logarithms too. "
            f"This instance has $n={instance.n}$ elements and rank $r={workspace.rank}$. "
            r"The runs use $\alpha=1$; a larger $\alpha$ would make sampling safer, and dearer."
        )
    )
    settings_controls.row(workspace, settings_controls.given_c, settings_controls.epsilon)
    runs_slow_ones = compute("Finding the rank", is_small, instance) or controls.widget("slow")
    rows = []
    for algorithm, style in ALGORITHM_STYLES.items():
        if style.running_time and (runs_slow_ones or not style.slow):
            g_calls, f_calls = compute("Counting calls", count_calls, instance, settings, algorithm)
            rows.append((style.name, with_formulas(style.running_time), g_calls, f_calls))
    table("Running times", ["Algorithm", "The paper's bound", "Values of g counted", "Values of f counted"], rows)
    paragraph(
        "Algorithm 1 has exact values of g. Where g has a formula, as for coverage, they need no values of f. The "
        "other three estimate each from the paper's N values of f. Clean is the variant with no ε; at c = 0 it too is "
        "exact.",
        soft=True,
    )
    st.header("Why each works", anchor=False)
    for heading, why in _EXPLANATIONS.items():
        paragraph(bold(heading), *with_formulas(why))
    st.header("The lemmas on this instance", anchor=False)
    lemmas = compute("Running Algorithm 1", lemma_rows, instance, settings.c, settings.epsilon)
    table("Bounds and measured values", ["Quantity", "Measured", "Proven"], lemmas)
