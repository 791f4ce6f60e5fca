// Presents the slides that build.py makes of a course.
// A step is one press of the clicker: a whole slide, a key state of its figure, or the answer to its question.

import { saveButton } from "../../render/animation/figure_tools.js";
import { InteractiveFigure } from "../../render/animation/interactive.js";
import { Presenter } from "../../render/animation/presenter.js";
import { showAnswer, watchQuestion } from "../lesson/question.js";
import { Notes } from "./notes.js";
import { Overview } from "./overview.js";

const FOOTER_BUTTONS = { back: "←", next: "→", overview: "Overview", notes: "Notes", code: "QR code", leave: "Leave" };
const ARROW_LABELS = { back: "Back", next: "Next" };

function footerButton([action, text]) {
  const label = action in ARROW_LABELS ? ` aria-label="${ARROW_LABELS[action]}"` : "";
  return `<button type="button" data-act="${action}"${label}>${text}</button>`;
}
const SLIDES_HTML = `<div class="nols projected slides" data-testid="slides" tabindex="-1">
  <header><h2></h2><span class="section"></span></header><div class="slide"></div>
  <footer><span class="progress" aria-hidden="true"></span><span class="saves"></span>
  ${Object.entries(FOOTER_BUTTONS).map(footerButton).join("")}</footer></div>`;

// All steps of a chapter in order, each with the index of its slide and its own index within that slide.
function chapterSteps(chapter) {
  return chapter.slides.flatMap((slide, slideIndex) =>
    Array.from({ length: slide.steps }, (_, stepInSlide) => ({ slideIndex, stepInSlide })),
  );
}

export class Slides {
  // The `page` around the slides gives three callbacks, which each get the `position`: `audienceLink` returns the
  // address for the QR code, and the optional `onMove` and `onLeave` are called after each step and on leaving.
  constructor(host, course, page) {
    // Only a modal dialog lies above whatever the page may open, such as its notice of a lost server.
    this.dialog = document.createElement("dialog");
    this.dialog.ariaLabel = "Slides";
    this.dialog.innerHTML = SLIDES_HTML;
    host.append(this.dialog);
    this.dialog.showModal();
    this.dialog.onclose = () => this.leave();
    this.course = course;
    this.page = page;
    this.root = this.dialog.firstChild;
    this.body = this.find(".slide");
    this.overview = new Overview(this.root, course.chapters, (chapter, slide) => this.goToSlide(chapter, slide));
    this.presenter = new Presenter(this.root, this.actions());
    this.notes = new Notes(this.root, (view) => this.presenter.listenTo(view));
    const figure = () => this.figure.root;
    this.find(".saves").append(...["svg", "png"].map((format) => saveButton(format, figure, () => this.slide.figure)));
    for (const button of this.root.querySelectorAll("[data-act]")) {
      button.onclick = () => this.presenter.act(button.dataset.act);
    }
    this.find('[data-act="notes"]').hidden = !course.chapters[0].notes;
    this.find('[data-act="overview"]').hidden = course.chapters.length === 1;
  }

  // What the presenter's keys and the footer's buttons do.
  actions() {
    const { overview } = this;
    return {
      next: () => (overview.isOpen ? overview.moveFocus(1) : this.goTo(this.chapterIndex, this.step + 1)),
      back: () => (overview.isOpen ? overview.moveFocus(-1) : this.back()),
      first: () => this.goTo(this.chapterIndex, 0),
      last: () => this.goTo(this.chapterIndex, this.steps.length - 1),
      skip: () => this.goTo(this.chapterIndex, this.firstStepOfSlide + this.slide.steps),
      overview: () => {
        if (this.course.chapters.length > 1) overview.toggle(this.chapterIndex, this.slideIndex);
      },
      notes: () => {
        if (this.chapter.notes) this.notes.toggle();
      },
      leave: () => (overview.isOpen ? overview.close() : this.leave()),
    };
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  get chapter() {
    return this.course.chapters[this.chapterIndex];
  }

  get slideIndex() {
    return this.steps[this.step].slideIndex;
  }

  get stepInSlide() {
    return this.steps[this.step].stepInSlide;
  }

  get firstStepOfSlide() {
    return this.step - this.stepInSlide;
  }

  // Where the lecture stands: the chapter's slug, the step, and the anchor of the slide's figure or "".
  get position() {
    return { chapter: this.chapter.slug, step: this.step, hash: this.slide.figure ? `#${this.slide.figure}` : "" };
  }

  // Opens the slug and the step that an address gives, or the nearest that exist.
  open(slug, step) {
    const { chapters } = this.course;
    const matchIndex = chapters.findIndex((chapter) => chapter.slug === slug || chapter.oldSlugs?.includes(slug));
    const chapterIndex = Math.max(0, matchIndex);
    const lastStep = chapterSteps(chapters[chapterIndex]).length - 1;
    this.goTo(chapterIndex, Math.max(0, Math.min(lastStep, parseInt(step, 10) || 0)));
  }

  goToSlide(chapterIndex, slideIndex) {
    const steps = chapterSteps(this.course.chapters[chapterIndex]);
    const firstStep = steps.findIndex((step) => step.slideIndex === slideIndex);
    this.goTo(chapterIndex, firstStep);
  }

  // If the lecturer has moved the figure away from this step's key state, going back first returns to that state.
  back() {
    const hasLeftKeyState = this.figure && this.figure.state !== this.figure.spec.keyStates[this.stepInSlide];
    this.goTo(this.chapterIndex, hasLeftKeyState ? this.step : this.step - 1);
  }

  // A step beyond either end of a chapter leads into its neighbour.
  goTo(chapterIndex, step) {
    const { chapters } = this.course;
    const steps = chapterSteps(chapters[chapterIndex]);
    if (step < 0) {
      if (chapterIndex > 0) this.goTo(chapterIndex - 1, chapterSteps(chapters[chapterIndex - 1]).length - 1);
    } else if (step < steps.length) {
      this.show(chapterIndex, steps, step);
    } else if (chapterIndex + 1 < chapters.length) {
      this.goTo(chapterIndex + 1, 0);
    }
  }

  show(chapterIndex, steps, step) {
    this.chapterIndex = chapterIndex;
    this.steps = steps;
    this.step = step;
    this.overview.close();
    const slide = this.chapter.slides[this.slideIndex];
    if (slide !== this.slide) this.load(slide);
    this.figure?.show(this.figure.spec.keyStates[this.stepInSlide]);
    if (this.question) this.revealAnswer(this.stepInSlide > 0);
    this.recordStep(step);
  }

  revealAnswer(isShown) {
    showAnswer(this.question, isShown ? this.question.querySelector("[data-right] button") : null);
    this.question.querySelector("[role=status] > b")?.remove(); // nobody has answered, so nobody is told "Right."
  }

  // Puts another slide on the screen.
  load(slide) {
    const hadFocus = this.body.contains(document.activeElement);
    this.slide = slide;
    this.find("h2").innerHTML = this.chapter.heading;
    this.find(".section").innerHTML = slide.section;
    this.body.innerHTML = slide.html;
    for (const part of [this.body, this.find("header")]) Object.assign(part, this.chapter.language); // lang and dir
    this.find(".saves").hidden = !slide.figure;
    this.figure = slide.figure ? this.createFigure(this.course.specs[slide.figure]) : null;
    this.question = this.body.querySelector(".question");
    if (this.question) {
      // A click on the right answer counts as the step that reveals it.
      watchQuestion(this.question, (right) => this.recordStep(this.firstStepOfSlide + (right ? 1 : 0)));
    }
    this.notes.show(this.chapter.notes, this.slideIndex);
    if (hadFocus) this.root.focus();
  }

  createFigure(spec) {
    const host = this.body.querySelector(".figure");
    const figure = new InteractiveFigure(host, typeof spec === "string" ? JSON.parse(spec) : spec);
    host.insertAdjacentHTML("beforeend", `<div class="screen-reader-text">${figure.spec.description}</div>`);
    for (const table of host.querySelectorAll(".screen-reader-text [tabindex]")) table.removeAttribute("tabindex");
    // A drag passes through many states, and only the one that it ends on counts.
    for (const type of ["change", "click", "keyup"]) host.addEventListener(type, () => this.followFigure());
    return figure;
  }

  // If the lecturer has brought the figure to one of its key states, the clicker carries on from that one.
  followFigure() {
    const { state, spec } = this.figure;
    let index = spec.keyStates.indexOf(state, this.stepInSlide); // a state may recur, so look ahead first
    if (index < 0) index = spec.keyStates.indexOf(state);
    if (index >= 0) this.recordStep(this.firstStepOfSlide + index);
  }

  // Makes this the current step in the progress bar, the address and the QR code. The slide itself is not changed.
  recordStep(step) {
    this.step = step;
    this.root.dataset.chapter = this.chapter.slug;
    this.root.dataset.step = step;
    this.root.dataset.steps = this.steps.length;
    const dot = ({ stepInSlide }, index) =>
      `<i class="${stepInSlide === 0 ? "first" : ""}" data-s="${index <= step ? "on" : ""}"></i>`;
    this.find(".progress").innerHTML = this.steps.map(dot).join("");
    this.page.onMove?.(this.position);
    this.presenter.showLink(this.page.audienceLink(this.position), "Scan to open this on your own screen.");
  }

  leave() {
    this.stop();
    this.page.onLeave?.(this.position);
  }

  // Removes the slides without telling the page.
  stop() {
    this.presenter.stop();
    this.notes.stop();
    this.dialog.onclose = null;
    this.dialog.close();
    this.dialog.remove();
  }
}
