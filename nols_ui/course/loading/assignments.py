"""The assignments that course.toml declares."""

from __future__ import annotations

import re
from dataclasses import fields

from nols_core.errors import quoted, suggestion
from nols_ui.grading.assignments import Assignment, Task
from nols_ui.grading.challenges import CHALLENGES
from nols_ui.grading.goals import Goal, read_goal
from nols_ui.grading.worksheets import TITLES

from .toml_tables import TomlTable

SHORTEST_SECRET, MAX_TASKS = 12, 30


def _what(task: TomlTable) -> str | Goal:
    if "exercise" not in task.values:
        task.only("exercise", *(field.name for field in fields(Goal)))
        with task.blaming():
            return read_goal(task.values)
    task.only("exercise")
    if (kind := task.get("exercise", str)) not in TITLES:
        known = f"{suggestion(kind, TITLES)} Known: {', '.join(TITLES)}."
        raise task.mistake("exercise", f"There is no exercise {quoted(kind)}.{known}")
    return kind


def _assignment(table: TomlTable, secret: str) -> Assignment:
    table.only("name", "title", "id", "tasks")
    name = table.get("name", str)
    if not re.fullmatch(r"[a-z][a-z0-9_-]{0,39}", name):
        raise table.mistake(
            "name", f"{quoted(name)} cannot be a name. Start with a to z; digits and hyphens may follow."
        )
    if name in CHALLENGES:
        raise table.mistake("name", f"{quoted(name)} is the name of a challenge. Choose another.")
    whats = list(map(_what, table.tables("tasks")))
    if not 1 <= len(whats) <= MAX_TASKS:
        raise table.mistake("tasks", f"An assignment has 1 to {MAX_TASKS} tasks, each under [[assignments.tasks]].")
    tasks = (Task.of(what, secret, name, whats[:at].count(what)) for at, what in enumerate(whats))
    return Assignment(name, table.get("title", str, name), table.get("id", str, "your student number"), tuple(tasks))


def read_assignments(top: TomlTable) -> dict[str, Assignment]:
    found, secret = dict[str, Assignment](), top.get("secret", str, "")
    for table in top.tables("assignments"):
        if len(secret) < SHORTEST_SECRET:
            raise top.mistake("secret", f"Assignments need a secret of {SHORTEST_SECRET} or more random characters.")
        assignment = _assignment(table, secret)
        if assignment.name in found:
            raise table.mistake("name", f"There is an assignment {quoted(assignment.name)} already.")
        found[assignment.name] = assignment
    return found
