"""The course's assignments. The browser picks a student's variants, so the server never hears an id or an answer."""

from nols_ui.app.shell import internals
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.mounting import mount
from nols_ui.app.shell.text import escape_markdown, note
from nols_ui.course.serving import served
from nols_ui.grading.assignment_html import ASSIGNMENT_STYLES, for_browser, variants_of
from nols_ui.render.animation.interactive import json_with_id


def show() -> None:
    assignments = served().course.assignments
    views = {name: escape_markdown(each.title) for name, each in assignments.items()}
    heading = next(iter(assignments.values())).title if len(views) == 1 else None
    with page("Assignments", heading, views=views if len(views) > 1 else None, uses_instance=False) as work:
        if not assignments:
            note("This course sets no assignment.")
            return
        assignment = assignments[work.view or next(iter(assignments))]
        shown = for_browser(assignment, lambda task: compute("Setting the tasks", variants_of, task))
        internals.add_styles(*ASSIGNMENT_STYLES)
        mount("app/shell/assignment_component.js", "assignment", {"assignment": json_with_id(shown)})
