"""The pages of the static course. Each is one whole file, with the app's own words, figures and scripts."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple
from urllib.parse import urlencode

from nols_core import Instance, InstanceError, example
from nols_core.formats.maps import radius_of
from nols_ui.common import links
from nols_ui.common.algorithms import POLISHED, VARIANTS
from nols_ui.common.assets import bundle_script
from nols_ui.common.formatting import display_title
from nols_ui.common.markup import Markup, tag
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.chapters import START_CHAPTER, FigureReference
from nols_ui.course.lesson.figures import instance_ratios_figure, render_figure
from nols_ui.course.lesson.gallery import gallery
from nols_ui.course.lesson.reader import READER_STYLES, chapter_html, handout_html
from nols_ui.course.lesson.tasks import NOTICE_TITLE, notice_text, task_and_description
from nols_ui.course.loading.folder import Course
from nols_ui.course.slides.build import SLIDE_STYLES, slides_by_chapter
from nols_ui.grading.assignment_html import ASSIGNMENT_STYLES, compressed_variants, for_browser
from nols_ui.grading.assignments import Assignment, Task
from nols_ui.grading.goals import Goal
from nols_ui.render.animation.interactive import json_with_id
from nols_ui.render.standalone import standalone_page
from nols_ui.views.player.offline import offline_animation
from nols_ui.views.player.run_animation import TOO_MANY_SWAPS_NOTICE, lists_every_swap
from nols_ui.views.player.sliders import compress
from nols_ui.views.potential import coefficients
from nols_ui.views.ratios.figure import PROMPT
from nols_ui.views.runs import compute_optimum

from .embedded_data import EmbeddedData
from .link_rewriting import FIGURE_PAGES, SLIDES_PAGE, LinkRewriter, assignment_page, chapter_page

Data = Mapping[str, object]
#: In the head of every page, so that a later run knows which files it may replace.
GENERATOR_TAG = Markup('<meta name="generator" content="NOLS Lab">')
HANDOUT_INTRODUCTION = "The whole lesson on one page, to print. Each figure stands at the end of its story."
RUN_IT_YOURSELF = (
    "Challenges need the app. Install NOLS Lab as your lecturer says, and run ",
    tag("code", "nols app"),
    " on your own machine. While it runs, a challenge's link opens it there.",
)
#: By a page's script, the styles that it needs.
_STYLES = {
    "chapter": READER_STYLES,
    "player": (*READER_STYLES, "views/player/player.css"),
    "figure": (*READER_STYLES, "course/slides/slides.css"),
    "slides": SLIDE_STYLES,
    "assignment": ASSIGNMENT_STYLES,
}


class Page(NamedTuple):
    """A page's file name and its HTML."""

    file: str
    html: str


def _animations(instance: Instance, views: Iterable[tuple[str, Sequence[Settings]]]) -> str:
    """The player's data for each of the `views`, which are a layout and its runs, as a JSON list."""
    best = compute_optimum(instance)
    animations = (offline_animation(instance, best, layout, *runs) for layout, runs in views)
    return json.dumps([compress(f"[{animation},{stops or 'null'}]") for animation, stops in animations])


class Site:
    """Makes the pages of one course, with a player for each of the lecturer's `instances`."""

    def __init__(
        self, course: Course, instances: Sequence[Instance], app_url: str | None, embedded: EmbeddedData
    ) -> None:
        self._lesson = course.lesson
        self._assignments = course.assignments
        self._links = LinkRewriter(course, app_url)
        self._embedded = embedded
        #: The lecturer's instances, by the file names of their players.
        self._instances = {
            f"own-{number}-{file_stem(instance.name)}.html": instance for number, instance in enumerate(instances, 1)
        }
        self._has_gallery = any(block.kind == "gallery" for block in course.lesson.start.blocks)

    def _banner(self, current_file: str) -> Markup:
        targets = {"Start": "index.html", "Lesson": chapter_page(next(iter(self._lesson.chapters)))}
        if self._has_gallery:
            targets["Gallery"] = "index.html#gallery"
        if self._instances:
            targets["For this course"] = "index.html#own"
        if self._assignments:
            targets["Assignments"] = assignment_page(next(iter(self._assignments)))
        targets |= FIGURE_PAGES | {"Slides": SLIDES_PAGE, "Handout": "handout.html"}
        menu = [
            tag("a", name, href=file, aria_current="page" if file == current_file else None)
            for name, file in targets.items()
        ]
        build_link = self._links.app_link("Build", "Build your own")
        navigation = tag("nav", menu, build_link, aria_label="Course", lang="en")
        return tag("header", tag("b", self._lesson.title, lang=self._lesson.language), navigation, cls="nols banner")

    def _page(
        self, file: str, title: str, body: object, kind: str, data: Data, keys: Iterable[str], language: str = "en"
    ) -> Page:
        """A whole page. `kind` picks its script, which gets `data`. `keys` name the embedded data that it needs."""
        scripts = [
            *self._embedded.scripts(keys),
            tag("script", Markup(json_with_id(dict(data))), type="application/json", id="data"),
            tag("script", Markup(bundle_script(f"course/site/{kind}_page.js"))),
        ]
        styles = (*_STYLES[kind], "course/site/site.css")
        banner = self._banner(file)
        return Page(
            file,
            standalone_page(title, body, scripts, styles=styles, head=GENERATOR_TAG, banner=banner, language=language),
        )

    def figure_key(self, figure: FigureReference) -> str:
        """Draws the figure unless it is cached, and returns the key of its embedded data."""
        return self._embedded.add(lambda: render_figure(figure).spec, figure, figure.instance)

    def _figure_keys(self, figures: Iterable[FigureReference]) -> dict[str, str]:
        return {figure.name: self.figure_key(figure) for figure in figures}

    def _chapter(self, file: str, slug: str, after: object = None) -> Page:
        """A chapter's page. Its text is in the HTML, so it shows before any script has run."""
        chapter = self._lesson.chapter(slug)
        specs = self._figure_keys(chapter.figures)
        body = self._links.rewrite_links(chapter_html(self._lesson, slug, gallery)), after
        data = {"specs": specs, "chapter": slug}
        return self._page(
            file, self._lesson.chapter_heading(slug), body, "chapter", data, specs.values(), chapter.language
        )

    def _start(self) -> Page:
        section = None
        if self._instances:
            items = [
                tag("li", tag("a", display_title(instance), href=file)) for file, instance in self._instances.items()
            ]
            section = tag("section", tag("h2", "For this course"), tag("ul", items), cls="course-instances", id="own")
        return self._chapter("index.html", START_CHAPTER, section)

    def _handout(self) -> Page:
        lesson = self._lesson
        specs = self._figure_keys(figure for chapter in lesson.chapters.values() for figure in chapter.figures)
        body = (
            tag("p", HANDOUT_INTRODUCTION, cls="soft", lang="en"),
            map(self._links.rewrite_links, handout_html(lesson, gallery)),
        )
        data = {"specs": specs, "chapter": None}
        return self._page("handout.html", lesson.title, body, "chapter", data, specs.values(), lesson.language)

    def _slides(self) -> Page:
        specs = self._figure_keys(self._lesson.figures)
        chapters = slides_by_chapter(
            self._lesson, lambda figure: len(self._embedded.value(specs[figure.name])["keyStates"])
        )
        data = {"chapters": chapters, "specs": specs, "app": self._links.app_url}
        return self._page(SLIDES_PAGE, "Slides", None, "slides", data, specs.values())

    def _variants(self, task: Task) -> str:
        return self._embedded.add(lambda: json.dumps(compressed_variants(task)), task)

    def _assignment(self, assignment: Assignment) -> Page:
        app_url = self._links.app_url
        file = assignment_page(assignment.name)
        menu = (
            tag("a", other.title, href=assignment_page(name), aria_current="page" if other is assignment else None)
            for name, other in self._assignments.items()
        )
        needs_app = not app_url and any(isinstance(task.definition, Goal) for task in assignment.tasks)
        body = (
            tag("nav", menu, cls="assignments", aria_label="Assignments") if len(self._assignments) > 1 else None,
            tag("p", RUN_IT_YOURSELF) if needs_app else None,
            tag("div", id="assignment"),
        )
        data = {"assignment": for_browser(assignment, self._variants), "app": app_url or links.LOCAL_APP}
        return self._page(file, assignment.title, body, "assignment", data, map(self._variants, assignment.tasks))

    def _figure(
        self, page: str, introduction: str, draw: Callable[[], str], app_link_text: str, slide: Data | None = None
    ) -> Page:
        spec = self._embedded.add(draw, page)
        body = tag("p", introduction), tag("div", id="figure"), tag("p", self._links.app_link(page, app_link_text))
        data = {"spec": spec, "name": page.lower(), "slide": slide}
        return self._page(FIGURE_PAGES[page], page, body, "figure", data, [spec])

    def _ratios(self) -> Page:
        island = example("island")
        name = display_title(island)
        draw = partial(instance_ratios_figure, island, Settings())
        introduction = f"Solid lines are runs on one instance, {name}. Dotted lines are the guarantees for all."
        app_link_text = "Other instances, algorithms and experiments"
        return self._figure("Ratios", introduction, draw, app_link_text, {"heading": name, "prompt": PROMPT})

    def _player(self, file: str, instance: Instance, settings: Settings) -> Page:
        """A player with a choice of runs: the one asked for, greedy, and two searches side by side."""
        greedy = settings.for_comparison(VARIANTS["greedy"])
        views: dict[str, tuple[str, Sequence[Settings]]] = {
            run.variant.name: ("full", [run]) for run in (settings, greedy)
        }
        if radius_of(instance) is not None:  # a map's panel ranks the polished run too
            views["Polished"] = "full", [settings.for_comparison(VARIANTS[POLISHED])]
        views["Side by side"] = "pair", settings.side_by_side()
        try:
            animations = self._embedded.add(lambda: _animations(instance, views.values()), instance.fingerprint, views)
        except InstanceError as error:
            raise InstanceError(f"{display_title(instance)}: {error}") from None
        choices = (tag("button", name, type="button", aria_pressed="false") for name in views)
        task, description = task_and_description(instance)
        query = links.to_query(instance, settings)
        app_link_text = "Other algorithms and settings"
        if not query:
            app_link_text += " (upload the file on Build)"
        notice = notice_text(instance, description, settings)
        body = (
            tag("div", tag("p", task), tag("div", choices, role="group", aria_label="Run", id="runs"), cls="task"),
            tag("div", id="player"),
            tag("details", tag("summary", NOTICE_TITLE), tag("p", notice)) if notice else None,
            None
            if lists_every_swap(instance.n, instance.rank, settings)
            else tag("p", TOO_MANY_SWAPS_NOTICE, cls="soft"),
            tag("p", self._links.app_link(f"Step_through?{urlencode(query)}" if query else "Build", app_link_text)),
        )
        return self._page(file, display_title(instance), body, "player", {"animations": animations}, [animations])

    def pages(self) -> Iterator[Page]:
        """All pages. The players come last, since the links in the other pages decide which are needed."""
        for file, instance in self._instances.items():  # first, as these are the likeliest to be refused
            yield self._player(file, instance, links.default_settings(instance))
        yield self._start()
        for address in (*self._lesson.chapters, *self._lesson.moved):
            yield self._chapter(chapter_page(address), self._lesson.moved.get(address, address))
        yield from map(self._assignment, self._assignments.values())
        yield self._slides()
        yield self._handout()
        app_link_text = "Other cells, and the table as a file"
        yield self._figure(
            "Coefficients", coefficients.TASK, lambda: coefficients.coefficients_figure(1.0), app_link_text
        )
        yield self._ratios()
        for file, query in self._links.players.items():
            yield self._player(file, *links.from_query(query))
