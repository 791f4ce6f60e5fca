"""A challenge on Build: its task, the open instance's score, and the link to hand in."""

from __future__ import annotations

import streamlit as st

from nols_core.search import TOLERANCE
from nols_ui.basics.markup import tag
from nols_ui.homework.challenges import CHALLENGES, RULES, standing
from nols_ui.shell.controls import addressed, in_address
from nols_ui.shell.door import compute
from nols_ui.shell.sharing import link_box
from nols_ui.shell.state import Work
from nols_ui.shell.text import bold, facts, note, say

_TITLES = {slug: f"{i}. {each.title}" for i, (slug, each) in enumerate(CHALLENGES.items(), 1)}


def choose_challenge() -> str:
    shown = addressed("challenge", in_address("challenge", _TITLES), _TITLES)
    return st.selectbox("Challenge", _TITLES, format_func=_TITLES.__getitem__, width=380, **shown)


def challenge_card(work: Work, slug: str) -> None:
    challenge = CHALLENGES[slug]
    verdict, best, borrowed = compute("Scoring", standing, work.instance, slug)
    with st.container(border=True, key="challenge"):
        say(bold(challenge.task))
        own = "–" if verdict.score is None else challenge.shown(verdict.score)
        facts(
            {
                challenge.label.replace("the", "your"): own,
                "to pass": f"< {challenge.shown(challenge.target)}",
                "best known": challenge.shown(best),
            }
        )
        if work.opening.error:
            note("Your draft has a fault, so this is the score of the last valid instance.", tone="doubt")
        if borrowed:
            note(
                bold("That is the gallery's own. "),
                "The marking would show it as a copy, so start from a blank grid.",
                tone="doubt",
            )
        elif verdict.passed and verdict.score is not None:
            record = " That beats the best known!" if verdict.score < best - 1e3 * TOLERANCE else ""
            note(bold("Solved. "), verdict.reason, record, tone="good")
            say("Hand in this link, whatever its address. It holds the instance as it is now, so copy it first.")
            link_box(work, "hand-in", "Link to hand in")
        else:
            note(bold("Not yet. "), verdict.reason)
        rules = (
            f"Score: {challenge.measure}. Up to {challenge.most_elements} elements. {RULES} "
            "Once it is solved, you get a link to hand in."
        )
        folds = (
            tag("details", tag("summary", title), text) for title, text in (("Hint", challenge.hint), ("Rules", rules))
        )
        st.html(tag("div", folds, cls="nols folds"))
