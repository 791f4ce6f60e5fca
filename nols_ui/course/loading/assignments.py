"""The assignments that course.toml declares."""

from __future__ import annotations

import re
from dataclasses import fields

from nols_core.errors import quoted, suggestion
from nols_ui.grading.assignments import Assignment, Task
from nols_ui.grading.challenges import CHALLENGES
from nols_ui.grading.goals import Goal, read_goal
from nols_ui.grading.worksheets import EXERCISE_TITLES

from .toml_tables import TomlTable

MIN_SECRET_LENGTH = 12
MAX_TASKS = 30


def _task_definition(task: TomlTable) -> str | Goal:
    """The kind of exercise that a task's table names, or else the goal that it describes."""
    if "exercise" not in task.values:
        task.allow_only("exercise", *(field.name for field in fields(Goal)))
        with task.locating_errors():
            return read_goal(task.values)
    task.allow_only("exercise")
    kind = task.get("exercise", str)
    if kind not in EXERCISE_TITLES:
        known = f"{suggestion(kind, EXERCISE_TITLES)} Known: {', '.join(EXERCISE_TITLES)}."
        raise task.error_at("exercise", f"There is no exercise {quoted(kind)}.{known}")
    return kind


def _assignment(table: TomlTable, secret: str) -> Assignment:
    table.allow_only("name", "title", "id", "tasks")
    name = table.get("name", str)
    if not re.fullmatch(r"[a-z][a-z0-9_-]{0,39}", name):
        raise table.error_at(
            "name", f"{quoted(name)} cannot be a name. Start with a to z; digits and hyphens may follow."
        )
    if name in CHALLENGES:
        raise table.error_at("name", f"{quoted(name)} is the name of a challenge. Choose another.")
    definitions = list(map(_task_definition, table.tables("tasks")))
    if not 1 <= len(definitions) <= MAX_TASKS:
        raise table.error_at("tasks", f"An assignment has 1 to {MAX_TASKS} tasks, each under [[assignments.tasks]].")
    tasks = []
    for index, definition in enumerate(definitions):
        repeats = definitions[:index].count(definition)
        tasks.append(Task.create(definition, secret, name, repeats))
    return Assignment(name, table.get("title", str, name), table.get("id", str, "your student number"), tuple(tasks))


def read_assignments(manifest: TomlTable) -> dict[str, Assignment]:
    """The assignments in course.toml, by their names."""
    assignments: dict[str, Assignment] = {}
    secret = manifest.get("secret", str, "")
    for table in manifest.tables("assignments"):
        if len(secret) < MIN_SECRET_LENGTH:
            raise manifest.error_at(
                "secret", f"Assignments need a secret of {MIN_SECRET_LENGTH} or more random characters."
            )
        assignment = _assignment(table, secret)
        if assignment.name in assignments:
            raise table.error_at("name", f"There is an assignment {quoted(assignment.name)} already.")
        assignments[assignment.name] = assignment
    return assignments
