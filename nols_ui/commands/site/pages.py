"""The pages of the static course. Each is one whole file, with the app's own words, figures and scripts."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from urllib.parse import urlencode

from nols_core import Instance, InstanceError, example
from nols_core.formats.maps import radius_of
from nols_core.optimum import Optimum
from nols_ui.basics import links
from nols_ui.basics.algorithms import CONTENDERS, POLISHED
from nols_ui.basics.markup import Markup, script, tag
from nols_ui.basics.settings import Settings
from nols_ui.basics.spreadsheets import file_stem
from nols_ui.basics.words import title_of
from nols_ui.figures.deck import sealed
from nols_ui.figures.standalone import standalone_page
from nols_ui.lab.coefficients import figure as coefficients
from nols_ui.lab.ratios import series as ratios
from nols_ui.lab.ratios.figure import PROMPT, ratios_deck
from nols_ui.lesson.chapters import CHAPTERS, START, heading_of
from nols_ui.lesson.reader import READER_STYLES, answers, chapter_page, handout_chapter, start_page
from nols_ui.lesson.tasks import NOTICE_TITLE, notice_of, task_of
from nols_ui.player.lanes import BEST_FEW, lists_every_swap
from nols_ui.player.offline import offline_film
from nols_ui.player.sliders import packed
from nols_ui.runs import optimum_of
from nols_ui.slides.course import SLIDE_STYLES, course

from .addresses import FIGURE_PAGES, SLIDES, Addresses, chapter_file

Page = tuple[str, str]
MARK = Markup('<meta name="generator" content="NOLS Lab">')
ON_PAPER = "The whole lesson on one page, to print. Each figure stands at the end of its story."
#: By a page's script, the styles that it needs.
_STYLES = {
    "reading": READER_STYLES,
    "playing": (*READER_STYLES, "player/player.css"),
    "showing": (*READER_STYLES, "slides/slides.css"),
    "presenting": SLIDE_STYLES,
}


class Course:
    def __init__(self, own: Sequence[Instance], app: str | None) -> None:
        self._addresses = Addresses(app)
        self._own = {f"own-{i}-{file_stem(each.name)}.html": each for i, each in enumerate(own, 1)}

    def _page(self, file: str, title: str, *body: object, data: str, kind: str = "reading") -> Page:
        places = {"Start": "index.html", "Lesson": chapter_file(next(iter(CHAPTERS))), "Gallery": "index.html#gallery"}
        places |= {"For this course": "index.html#own"} if self._own else {}
        places |= FIGURE_PAGES | {"Slides": SLIDES, "Handout": "handout.html"}
        menu = (tag("a", name, href=to, aria_current="page" if to == file else None) for name, to in places.items())
        more = self._addresses.to_app("Build", "Build your own")
        banner = tag("header", tag("b", "NOLS Lab"), tag("nav", menu, more, aria_label="Course"), cls="nols banner")
        code = script(f"commands/site/{kind}.js")
        scripts = tag("script", Markup(data), type="application/json", id="data"), tag("script", Markup(code))
        styles = *_STYLES[kind], "commands/site/course.css"
        return file, standalone_page(title, *body, scripts, styles=styles, head=MARK, banner=banner)

    def _reading(
        self, file: str, title: str, parts: Sequence[str], after: object = None, before: object = None
    ) -> Page:
        """`parts` are pages of the reader. Their text is written out, so it shows before any script has run."""
        read = [json.loads(part) for part in parts]
        decks = {name: self._linked(deck) for part in read for name, deck in part["decks"].items()}
        texts = [self._addresses.rewritten(part["html"]) for part in read]
        return self._page(
            file, title, before, texts, after, data=sealed({"decks": decks, "chapter": read[0]["chapter"]})
        )

    def _linked(self, deck: str) -> dict[str, object]:
        opened = json.loads(deck)
        return opened | {"html": self._addresses.rewritten(opened["html"])}

    def _figure(self, page: str, said: str, deck: str, more: object, slide: dict[str, str] | None = None) -> Page:
        body = tag("p", said), tag("div", id="figure"), more
        data = sealed({"deck": json.loads(deck), "name": page.lower(), "slide": slide})
        return self._page(FIGURE_PAGES[page], page, body, data=data, kind="showing")

    def _slides(self) -> Page:
        data = sealed({"course": json.loads(course()), "app": self._addresses.app})
        return self._page(SLIDES, "Slides", data=data, kind="presenting")

    def _start(self) -> Page:
        items = (tag("li", tag("a", title_of(each), href=file)) for file, each in self._own.items())
        own = tag("section", tag("h2", "For this course"), tag("ul", items), cls="own", id="own") if self._own else None
        return self._reading("index.html", START.title, [start_page()], own)

    def _ratios(self) -> Page:
        island = example("island")
        series = ratios.series_of(island, optimum_of(island), ratios.current_plan(Settings()))
        said = f"Solid lines are runs on one instance, {title_of(island)}. Dotted lines are the guarantees for all."
        more = self._addresses.to_app("Ratios", "Other instances, algorithms and experiments")
        deck = ratios_deck(island, series, opens_runs=False)
        return self._figure("Ratios", said, deck, tag("p", more), {"heading": title_of(island), "prompt": PROMPT})

    def _player(self, file: str, instance: Instance, best: Optimum, settings: Settings) -> Page:
        """The run that was asked for, greedy, and two searches side by side. The page unpacks one when it is chosen."""
        greedy = settings.as_contender(CONTENDERS["greedy"])
        views: dict[str, tuple[str, Sequence[Settings]]] = {
            run.variant.name: ("full", [run]) for run in (settings, greedy)
        }
        if radius_of(instance) is not None:  # a map's panel ranks the polished run too
            views["Polished"] = "full", [settings.as_contender(CONTENDERS[POLISHED])]
        views["Side by side"] = "pair", settings.rivals()
        films = (offline_film(instance, best, layout, *runs) for layout, runs in views.values())
        data = json.dumps([packed(f"[{film},{stops or 'null'}]") for film, stops in films])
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
        return self._page(file, title_of(instance), body, data=data, kind="playing")

    def pages(self) -> Iterator[Page]:
        for file, instance in self._own.items():  # first, as only these can be refused
            try:
                yield self._player(file, instance, optimum_of(instance), links.default_settings(instance))
            except InstanceError as error:
                raise InstanceError(f"{title_of(instance)}: {error}") from None
        yield self._start()
        for slug in CHAPTERS:
            yield self._reading(chapter_file(slug), heading_of(slug), [chapter_page(slug)])
        yield self._slides()
        yield self._reading(
            "handout.html",
            "Non-oblivious local search",
            [*map(handout_chapter, CHAPTERS)],
            answers(),
            tag("p", ON_PAPER, cls="soft"),
        )
        more = self._addresses.to_app("Coefficients", "Other cells, and the table as a file")
        yield self._figure("Coefficients", coefficients.TASK, coefficients.coefficients_deck(1.0), tag("p", more))
        yield self._ratios()
        for file, query in self._addresses.players.items():
            instance, settings = links.from_query(query)
            yield self._player(file, instance, optimum_of(instance), settings)
