"""A challenge on Build: its task, the open instance's score, and the link to hand in."""

from __future__ import annotations

from functools import partial
from urllib.parse import urlencode

import streamlit as st

from nols_core.search import TOLERANCE
from nols_ui.app.editor.drafts import blank_instance
from nols_ui.app.shell.controls import action, addressed, in_address, to_address
from nols_ui.app.shell.mounting import mount
from nols_ui.app.shell.navigation import link_to
from nols_ui.app.shell.sharing import link_box
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.common.handles import handle_of
from nols_ui.common.markup import tag
from nols_ui.course.serving import served
from nols_ui.grading.assignments import Task
from nols_ui.grading.challenge_status import ChallengeStatus
from nols_ui.grading.challenges import CHALLENGES, RULES, Challenge

_TITLES = {slug: f"{i}. {each.title}" for i, (slug, each) in enumerate(CHALLENGES.items(), 1)}
_IN_ADDRESS = "challenge", "goal", "task"


def named_in_address() -> tuple[str, str]:
    """One of the eight, and the goal of an assignment if that takes its place."""
    return in_address("challenge", _TITLES), st.query_params.get("goal", "")


def remember_attempt(work: Workspace) -> None:
    slug, goal = named_in_address()
    st.session_state.setdefault("attempts", {})[goal or slug] = work.instance
    st.session_state["last challenge"] = {key: st.query_params[key] for key in _IN_ADDRESS if key in st.query_params}


def open_attempt(work: Workspace, name: str = "") -> None:
    """For a request: the student's last attempt at the challenge, or a blank instance. Never what was open before."""
    slug, goal = named_in_address()
    work.open(st.session_state.get("attempts", {}).get(name or goal or slug) or handle_of(blank_instance()))


def resume_challenge(work: Workspace) -> None:
    """For a request. A visit to another page drops the challenge from the address, so this brings it back."""
    last = {} if any(key in st.query_params for key in _IN_ADDRESS) else st.session_state.get("last challenge", {})
    for key, value in last.items():
        to_address(key, value)
    open_attempt(work, last.get("goal") or last.get("challenge", ""))


def choose_challenge(work: Workspace) -> None:
    slug, goal = named_in_address()
    with st.container(horizontal=True, vertical_alignment="center"):
        if not goal:
            shown = addressed("challenge", slug, _TITLES, partial(open_attempt, work))
            shown |= {"width": 225, "label_visibility": "collapsed"}
            st.selectbox("Challenge", _TITLES, format_func=_TITLES.__getitem__, **shown)
        elif found := _task_in_address():
            link_to("Assignments", "← Back to the assignment", view=found[0])
        action("Blank grid", lambda: work.keep(handle_of(blank_instance())))


def _task_in_address() -> tuple[str, Task] | None:
    """With its assignment's name."""
    tasks = ((name, task) for name, each in served().course.assignments.items() for task in each.tasks)
    return next((pair for pair in tasks if pair[1].key == st.query_params.get("task")), None)


def score_bar(challenge: Challenge, standing: ChallengeStatus, best: float | None) -> None:
    verdict = standing.verdict
    own = "–" if verdict.score is None else challenge.shown(verdict.score)
    label = challenge.label.replace("the", "your", 1)
    shown = {label: f"{own} ✓" if verdict.passed else own, "to pass": challenge.aim}
    with st.container(key="score"):
        key_figures(shown | ({} if best is None else {"best known": challenge.shown(best)}))


def _hand_in(work: Workspace, challenge: Challenge) -> None:
    if challenge.least is None:
        paragraph("To hand it in, copy this link. It holds the whole instance as it is now.")
    else:
        goal = named_in_address()[1]
        data: dict[str, object] = {"query": urlencode({"view": "challenges", "goal": goal} | work.address())}
        if found := _task_in_address():
            task = found[1]
            data |= {"key": task.key, "variant": task.variant_with(goal, challenge.least), "variants": task.variants}
        mount("app/pages/build/answer_component.js", "answer", data)
    link_box(work, "hand-in", "Link to hand in")


def verdict_card(work: Workspace, challenge: Challenge, standing: ChallengeStatus, best: float | None) -> None:
    verdict = standing.verdict
    if work.opening.error:
        note(work.opening.error, " Your draft is kept, and the score is that of the last valid one.", tone="error")
    if not verdict.passed or verdict.score is None:
        note(bold("Not yet. "), verdict.reason)
    else:
        record = best is not None and verdict.score < best - 1e3 * TOLERANCE
        note(bold("Solved. "), verdict.reason, " That beats the best known!" if record else "", tone="good")
        if standing.supplier:
            note(
                f"The marking will show it as the same as {standing.supplier}. Find numbers of your own.", tone="doubt"
            )
        _hand_in(work, challenge)
    rules = f"Score: {challenge.measure}. Up to {challenge.most_elements} elements. {RULES}"
    texts = ("Hint", challenge.hint), ("Rules", f"{rules} Once it is solved, you get a link to hand in.")
    st.html(
        tag("div", (tag("details", tag("summary", title), text) for title, text in texts if text), cls="nols folds")
    )
    link_to("Step through", "Step through it →")
