"""The pages of the static course. Each is one whole file, with the app's own words, figures and scripts."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from urllib.parse import urlencode

from nols_core import Instance, InstanceError, example
from nols_core.formats.maps import radius_of
from nols_ui.common import links
from nols_ui.common.algorithms import POLISHED, VARIANTS
from nols_ui.common.formatting import title_of
from nols_ui.common.markup import Markup, bundle_script, tag
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.chapters import START_CHAPTER, FigureReference
from nols_ui.course.lesson.figures import ratios_of, render_figure
from nols_ui.course.lesson.gallery import gallery
from nols_ui.course.lesson.reader import READER_STYLES, chapter_html, handout_html
from nols_ui.course.lesson.tasks import NOTICE_TITLE, notice_of, task_of
from nols_ui.course.loading.folder import Course
from nols_ui.course.slides.build import SLIDE_STYLES, slides_by_chapter
from nols_ui.grading.assignment_html import ASSIGNMENT_STYLES, for_browser, variants_of
from nols_ui.grading.assignments import Assignment, Task
from nols_ui.grading.goals import Goal
from nols_ui.render.animation.interactive import json_with_id
from nols_ui.render.standalone import standalone_page
from nols_ui.views.player.offline import offline_animation
from nols_ui.views.player.run_animation import BEST_FEW, lists_every_swap
from nols_ui.views.player.sliders import compress
from nols_ui.views.potential import coefficients
from nols_ui.views.ratios.figure import PROMPT
from nols_ui.views.runs import optimum_of

from .embedded_data import EmbeddedData
from .link_rewriting import FIGURE_PAGES, SLIDES, LinkRewriter, assignment_file, chapter_file

Page = tuple[str, str]
Data = Mapping[str, object]
MARK = Markup('<meta name="generator" content="NOLS Lab">')
ON_PAPER = "The whole lesson on one page, to print. Each figure stands at the end of its story."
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


def _animations(instance: Instance, views: Iterable[tuple[str, Sequence[Settings]]]) -> str:
    best = optimum_of(instance)
    animations = (offline_animation(instance, best, layout, *runs) for layout, runs in views)
    return json.dumps([compress(f"[{animation},{stops or 'null'}]") for animation, stops in animations])


class Site:
    def __init__(self, course: Course, own: Sequence[Instance], app: str | None, pieces: EmbeddedData) -> None:
        self._lesson, self._addresses, self._pieces = course.lesson, LinkRewriter(course, app), pieces
        self._assignments = course.assignments
        self._own = {f"own-{i}-{file_stem(each.name)}.html": each for i, each in enumerate(own, 1)}
        self._has_gallery = any(block.kind == "gallery" for block in course.lesson.start.blocks)

    def _banner(self, file: str) -> Markup:
        places = {"Start": "index.html", "Lesson": chapter_file(next(iter(self._lesson.chapters)))}
        places |= {"Gallery": "index.html#gallery"} if self._has_gallery else {}
        places |= {"For this course": "index.html#own"} if self._own else {}
        places |= {"Assignments": assignment_file(next(iter(self._assignments)))} if self._assignments else {}
        places |= FIGURE_PAGES | {"Slides": SLIDES, "Handout": "handout.html"}
        menu = (tag("a", name, href=to, aria_current="page" if to == file else None) for name, to in places.items())
        more = self._addresses.to_app("Build", "Build your own")
        ways = tag("nav", menu, more, aria_label="Course", lang="en")
        return tag("header", tag("b", self._lesson.title, lang=self._lesson.language), ways, cls="nols banner")

    def _page(
        self, file: str, title: str, body: object, kind: str, data: Data, keys: Iterable[str], language: str = "en"
    ) -> Page:
        """`keys` are those of the pieces that it holds."""
        own = tag("script", Markup(json_with_id(dict(data))), type="application/json", id="data")
        scripts = self._pieces.scripts(keys), own, tag("script", Markup(bundle_script(f"course/site/{kind}_page.js")))
        styles, banner = (*_STYLES[kind], "course/site/site.css"), self._banner(file)
        return file, standalone_page(title, body, scripts, styles=styles, head=MARK, banner=banner, language=language)

    def spec(self, figure: FigureReference) -> str:
        return self._pieces.key(lambda: render_figure(figure).spec, figure, figure.instance)

    def _specs(self, figures: Iterable[FigureReference]) -> dict[str, str]:
        return {figure.name: self.spec(figure) for figure in figures}

    def _chapter(self, file: str, slug: str, after: object = None) -> Page:
        """Its text is written out, so it shows before any script has run."""
        chapter, text = self._lesson.chapter(slug), chapter_html(self._lesson, slug, gallery)
        specs, body = self._specs(chapter.figures), (self._addresses.rewritten(text), after)
        data = {"specs": specs, "chapter": slug}
        return self._page(file, self._lesson.heading_of(slug), body, "chapter", data, specs.values(), chapter.language)

    def _start(self) -> Page:
        items = (tag("li", tag("a", title_of(each), href=file)) for file, each in self._own.items())
        own = tag("section", tag("h2", "For this course"), tag("ul", items), cls="own", id="own") if self._own else None
        return self._chapter("index.html", START_CHAPTER, own)

    def _handout(self) -> Page:
        lesson = self._lesson
        specs = self._specs(figure for chapter in lesson.chapters.values() for figure in chapter.figures)
        body = tag("p", ON_PAPER, cls="soft", lang="en"), map(self._addresses.rewritten, handout_html(lesson, gallery))
        data = {"specs": specs, "chapter": None}
        return self._page("handout.html", lesson.title, body, "chapter", data, specs.values(), lesson.language)

    def _slides(self) -> Page:
        specs = self._specs(self._lesson.figures)
        chapters = slides_by_chapter(
            self._lesson, lambda figure: len(self._pieces.value(specs[figure.name])["keyStates"])
        )
        data = {"chapters": chapters, "specs": specs, "app": self._addresses.app}
        return self._page(SLIDES, "Slides", None, "slides", data, specs.values())

    def _variants(self, task: Task) -> str:
        return self._pieces.key(lambda: json.dumps(variants_of(task)), task)

    def _assignment(self, assignment: Assignment) -> Page:
        app, file = self._addresses.app, assignment_file(assignment.name)
        others = (
            tag("a", each.title, href=assignment_file(name), aria_current="page" if each is assignment else None)
            for name, each in self._assignments.items()
        )
        needs_app = not app and any(isinstance(task.what, Goal) for task in assignment.tasks)
        body = (
            tag("nav", others, cls="assignments", aria_label="Assignments") if len(self._assignments) > 1 else None,
            tag("p", RUN_IT_YOURSELF) if needs_app else None,
            tag("div", id="assignment"),
        )
        data = {"assignment": for_browser(assignment, self._variants), "app": app or links.LOCAL_APP}
        return self._page(file, assignment.title, body, "assignment", data, map(self._variants, assignment.tasks))

    def _figure(self, page: str, said: str, draw: Callable[[], str], further: str, slide: Data | None = None) -> Page:
        spec = self._pieces.key(draw, page)
        body = tag("p", said), tag("div", id="figure"), tag("p", self._addresses.to_app(page, further))
        data = {"spec": spec, "name": page.lower(), "slide": slide}
        return self._page(FIGURE_PAGES[page], page, body, "figure", data, [spec])

    def _ratios(self) -> Page:
        island = example("island")
        name, draw = title_of(island), partial(ratios_of, island, Settings())
        said = f"Solid lines are runs on one instance, {name}. Dotted lines are the guarantees for all."
        further = "Other instances, algorithms and experiments"
        return self._figure("Ratios", said, draw, further, {"heading": name, "prompt": PROMPT})

    def _player(self, file: str, instance: Instance, settings: Settings) -> Page:
        """The run that was asked for, greedy, and two searches side by side. The page unpacks one when it is chosen."""
        greedy = settings.as_contender(VARIANTS["greedy"])
        views: dict[str, tuple[str, Sequence[Settings]]] = {
            run.variant.name: ("full", [run]) for run in (settings, greedy)
        }
        if radius_of(instance) is not None:  # a map's panel ranks the polished run too
            views["Polished"] = "full", [settings.as_contender(VARIANTS[POLISHED])]
        views["Side by side"] = "pair", settings.rivals()
        try:
            animations = self._pieces.key(lambda: _animations(instance, views.values()), instance.fingerprint, views)
        except InstanceError as error:
            raise InstanceError(f"{title_of(instance)}: {error}") from None
        choices = (tag("button", name, type="button", aria_pressed="false") for name in views)
        task, description = task_of(instance)
        query = links.to_query(instance, settings)
        further = "Other algorithms and settings"
        if not query:
            further += " (upload the file on Build)"
        notice = notice_of(instance, description, settings)
        body = (
            tag("div", tag("p", task), tag("div", choices, role="group", aria_label="Run", id="runs"), cls="task"),
            tag("div", id="player"),
            tag("details", tag("summary", NOTICE_TITLE), tag("p", notice)) if notice else None,
            None if lists_every_swap(instance.n, instance.rank, settings) else tag("p", BEST_FEW, cls="soft"),
            tag("p", self._addresses.to_app(f"Step_through?{urlencode(query)}" if query else "Build", further)),
        )
        return self._page(file, title_of(instance), body, "player", {"animations": animations}, [animations])

    def pages(self) -> Iterator[Page]:
        for file, instance in self._own.items():  # first, as these are the likeliest to be refused
            yield self._player(file, instance, links.default_settings(instance))
        yield self._start()
        for address in (*self._lesson.chapters, *self._lesson.moved):
            yield self._chapter(chapter_file(address), self._lesson.moved.get(address, address))
        yield from map(self._assignment, self._assignments.values())
        yield self._slides()
        yield self._handout()
        further = "Other cells, and the table as a file"
        yield self._figure("Coefficients", coefficients.TASK, lambda: coefficients.coefficients_figure(1.0), further)
        yield self._ratios()
        for file, query in self._addresses.players.items():
            yield self._player(file, *links.from_query(query))
