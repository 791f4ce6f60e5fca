"""A challenge on Build: the choice of one, the open instance's score, and the link to hand in."""

from __future__ import annotations

from typing import NamedTuple
from urllib.parse import urlencode

import streamlit as st

from nols_core.search import FLOAT_SLACK
from nols_ui.app.editor.drafts import blank_instance
from nols_ui.app.shell import controls
from nols_ui.app.shell.mount import mount
from nols_ui.app.shell.navigation import link_to
from nols_ui.app.shell.sharing import link_box
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.app.shell.widgets import button
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.handles import make_handle
from nols_ui.common.markup import tag
from nols_ui.course.serving import course_watcher
from nols_ui.grading.assignments import Task
from nols_ui.grading.challenge_status import ChallengeStatus
from nols_ui.grading.challenges import RULES, Challenge

#: The parameters that together name a challenge.
_CHALLENGE_PARAMETERS = ("challenge", "goal", "task")
#: A score must be this much below the best known one to beat it, since those are stored rounded.
_RECORD_MARGIN = 1e3 * FLOAT_SLACK


class _AssignedTask(NamedTuple):
    assignment_name: str
    task: Task


def _challenge_key() -> str:
    """An assignment's goal takes the place of a built-in challenge."""
    return controls.value("goal") or controls.value("challenge")


def remember_attempt(workspace: Workspace) -> None:
    """Keeps the open instance as the attempt at this challenge, and this challenge as the one to come back to."""
    st.session_state.setdefault("attempts", {})[_challenge_key()] = workspace.instance
    linked = [name for name in _CHALLENGE_PARAMETERS if controls.text_in_link(name) is not None]
    st.session_state["last challenge"] = {name: controls.value(name) for name in linked}


def open_attempt(workspace: Workspace) -> None:
    """An action: opens the student's last attempt at this challenge, or else a blank instance."""
    attempt = st.session_state.get("attempts", {}).get(_challenge_key())
    workspace.open(attempt or make_handle(blank_instance()))


def resume_challenge(workspace: Workspace) -> None:
    """An action: opens the last challenge again, since a visit to another page drops it from the link."""
    if all(controls.text_in_link(name) is None for name in _CHALLENGE_PARAMETERS):
        for name, value in st.session_state.get("last challenge", {}).items():
            controls.set_value(name, value)
    open_attempt(workspace)


def choose_challenge(workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if not controls.value("goal"):
            controls.widget("challenge", lambda slug: open_attempt(workspace))
        elif assigned := _assigned_task():
            link_to("Assignments", "← Back to the assignment", view=assigned.assignment_name)
        button("Blank grid", lambda: workspace.open_and_save(make_handle(blank_instance())))


def show_score(challenge: Challenge, status: ChallengeStatus, best_known: float | None) -> None:
    verdict = status.verdict
    score = "–" if verdict.score is None else challenge.format_score(verdict.score)
    if verdict.passed:
        score += " ✓"
    figures = {challenge.label.replace("the", "your", 1): score, "to pass": challenge.aim}
    if best_known is not None:
        figures["best known"] = challenge.format_score(best_known)
    with st.container(key="score"):
        key_figures(figures)


def show_verdict(workspace: Workspace, challenge: Challenge, status: ChallengeStatus, best_known: float | None) -> None:
    verdict = status.verdict
    if workspace.editing.error:
        note(workspace.editing.error, " Your draft is kept, and the score is that of the last valid one.", tone="error")
    if not verdict.passed or verdict.score is None:
        note(bold("Not yet. "), verdict.reason)
    else:
        is_record = best_known is not None and verdict.score < best_known - _RECORD_MARGIN
        note(bold("Solved. "), verdict.reason, " That beats the best known!" if is_record else "", tone="good")
        if status.original:
            note(
                f"The marking will show it as the same as {status.original}. Find numbers of your own.", tone="warning"
            )
        _show_hand_in(workspace, challenge)
    rules = (
        f"Score: {challenge.measure}. Up to {challenge.max_elements} elements. {RULES} Once it is solved, you get a "
        "link to hand in."
    )
    hint = tag("details", tag("summary", "Hint"), challenge.hint) if challenge.hint else None
    st.html(tag("div", hint, tag("details", tag("summary", "Rules"), rules), cls="nols folds"))
    link_to("Step through", "Step through it →")


def _assigned_task() -> _AssignedTask | None:
    """The task of an assignment that the link names, if any."""
    for name, assignment in course_watcher().course.assignments.items():
        for task in assignment.tasks:
            if task.key == controls.value("task"):
                return _AssignedTask(name, task)
    return None


def _show_hand_in(workspace: Workspace, challenge: Challenge) -> None:
    if challenge.min_score is None:  # a built-in challenge
        paragraph("To hand it in, copy this link. It holds the whole instance as it is now.")
    else:
        goal = controls.value("goal")
        data: dict[str, object] = {"query": urlencode({"view": "challenges", "goal": goal} | workspace.to_query())}
        if assigned := _assigned_task():
            task = assigned.task
            data |= {
                "key": task.key,
                "variant": task.variant_index(goal, challenge.min_score),
                "variants": task.variant_count,
            }
        mount("app/pages/build/answer_component.js", "answer", data)
    link_box("hand-in", "Link to hand in")
