"""The Assignments page. The browser picks a student's variants, so the server never gets an id or an answer."""

from nols_ui.app.shell import controls
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.mount import add_styles, mount
from nols_ui.app.shell.text import escape_markdown, note
from nols_ui.common.parameters import ParameterTable, View
from nols_ui.course.serving import course_watcher
from nols_ui.grading.assignment_html import ASSIGNMENT_STYLES, compressed_variants, for_browser
from nols_ui.grading.assignments import Assignment
from nols_ui.render.animation.interactive import json_with_id


def show() -> None:
    assignments = course_watcher().course.assignments
    if not assignments:
        with page("Assignments", ParameterTable(), uses_instance=False):
            note("This course sets no assignment.")
        return
    first = next(iter(assignments.values()))
    if len(assignments) == 1:
        with page("Assignments", ParameterTable(), heading=first.title, uses_instance=False):
            _show_assignment(first)
        return
    titles = {name: escape_markdown(assignment.title) for name, assignment in assignments.items()}
    with page("Assignments", ParameterTable(View(default=first.name, options=titles)), uses_instance=False):
        _show_assignment(assignments[controls.value("view")])


def _show_assignment(assignment: Assignment) -> None:
    data = for_browser(assignment, lambda task: compute("Setting the tasks", compressed_variants, task))
    add_styles(*ASSIGNMENT_STYLES)
    mount("app/shell/assignment_component.js", "assignment", {"assignment": json_with_id(data)})
