// Shows a course from course.py. A step is one press of the clicker: a state of a figure's tour, or a whole slide.

import { saveButton } from "../../render/animation/figure_tools.js";
import { InteractiveFigure } from "../../render/animation/interactive.js";
import { Presenter } from "../../render/animation/presenter.js";
import { showAnswer, watchQuestion } from "../lesson/question.js";
import { Notes } from "./notes.js";
import { Overview } from "./overview.js";

const BUTTONS = { back: "←", next: "→", overview: "Overview", notes: "Notes", code: "QR code", leave: "Leave" };
const SPOKEN = { back: ' aria-label="Back"', next: ' aria-label="Next"' };
const footButton = ([act, label]) => `<button type="button" data-act="${act}"${SPOKEN[act] ?? ""}>${label}</button>`;
const FRAME = `<div class="nols projected slides" data-testid="slides" tabindex="-1">
  <header><h2></h2><span class="section"></span></header><div class="slide"></div>
  <footer><span class="progress" aria-hidden="true"></span><span class="saves"></span>
  ${Object.entries(BUTTONS).map(footButton).join("")}</footer></div>`;

// Each step of a chapter, as the number of its slide and its place within that.
function stepsOf(chapter) {
  return chapter.slides.flatMap((slide, number) => Array.from({ length: slide.steps }, (_, at) => [number, at]));
}

export class Slides {
  // `page` is told of each move and of leaving, and gives the link for the room. All get the place.
  constructor(host, course, page) {
    // Only a modal dialog lies above whatever the page may open, such as its notice of a lost server.
    const dialog = Object.assign(document.createElement("dialog"), { ariaLabel: "Slides", innerHTML: FRAME });
    host.append(dialog);
    dialog.showModal();
    dialog.onclose = () => this.leave();
    Object.assign(this, { course, page, dialog, root: dialog.firstChild, body: dialog.querySelector(".slide") });
    this.overview = new Overview(this.root, course.chapters, (chapter, slide) => this.jump(chapter, slide));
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

  actions() {
    const { overview } = this;
    return {
      next: () => (overview.isOpen ? overview.move(1) : this.go(this.number, this.step + 1)),
      back: () => (overview.isOpen ? overview.move(-1) : this.back()),
      first: () => this.go(this.number, 0),
      last: () => this.go(this.number, this.steps.length - 1),
      skip: () => this.go(this.number, this.step - this.at + this.slide.steps),
      overview: () => this.course.chapters.length > 1 && overview.toggle(this.number, this.steps[this.step][0]),
      notes: () => this.chapter.notes && this.notes.toggle(),
      leave: () => (overview.isOpen ? overview.close() : this.leave()),
    };
  }

  find(selector) {
    return this.root.querySelector(selector);
  }
  get chapter() {
    return this.course.chapters[this.number];
  }
  get at() {
    return this.steps[this.step][1];
  }
  get place() {
    return { chapter: this.chapter.slug, step: this.step, hash: this.slide.figure && `#${this.slide.figure}` };
  }

  // From an address, which may name anything.
  open(slug, step) {
    const found = this.course.chapters.findIndex((chapter) => chapter.slug === slug || chapter.also?.includes(slug));
    const number = Math.max(0, found);
    const last = stepsOf(this.course.chapters[number]).length - 1;
    this.go(number, Math.max(0, Math.min(last, parseInt(step, 10) || 0)));
  }

  jump(number, slide) {
    const step = stepsOf(this.course.chapters[number]).findIndex(([each]) => each === slide);
    this.go(number, step);
  }

  // From a state off the tour, it first returns to where the tour was left.
  back() {
    const strayed = this.figure && this.figure.state !== this.figure.spec.keyStates[this.at];
    this.go(this.number, strayed ? this.step : this.step - 1);
  }

  // A step beyond either end of a chapter leads into its neighbour.
  go(number, step) {
    const { chapters } = this.course;
    const steps = stepsOf(chapters[number]);
    if (step in steps) this.show(number, steps, step);
    else if (step > 0 && number + 1 in chapters) this.go(number + 1, 0);
    else if (step < 0 && number > 0) this.go(number - 1, stepsOf(chapters[number - 1]).length - 1);
  }

  show(number, steps, step) {
    Object.assign(this, { number, steps, step });
    this.overview.close();
    const slide = this.chapter.slides[steps[step][0]];
    if (slide !== this.slide) this.load(slide);
    this.figure?.show(this.figure.spec.keyStates[this.at]);
    if (this.question) this.reveal(this.at > 0);
    this.arrive(step);
  }

  reveal(shown) {
    showAnswer(this.question, shown ? this.question.querySelector("[data-right] button") : null);
    this.question.querySelector("[role=status] > b")?.remove(); // nobody has answered, so nobody is told "Right."
  }

  load(slide) {
    const hadFocus = this.body.contains(document.activeElement);
    this.slide = slide;
    this.find("h2").innerHTML = this.chapter.heading;
    this.find(".section").innerHTML = slide.section;
    this.body.innerHTML = slide.html;
    for (const part of [this.body, this.find("header")]) Object.assign(part, this.chapter.language);
    this.find(".saves").hidden = !slide.figure;
    this.figure = slide.figure ? this.liveFigure(this.course.specs[slide.figure]) : null;
    this.question = this.body.querySelector(".question");
    if (this.question) watchQuestion(this.question, (right) => this.arrive(this.step - this.at + Number(right)));
    this.notes.show(this.chapter.notes, this.steps[this.step][0]);
    if (hadFocus) this.root.focus();
  }

  liveFigure(spec) {
    const host = this.body.querySelector(".figure");
    const figure = new InteractiveFigure(host, typeof spec === "string" ? JSON.parse(spec) : spec);
    host.insertAdjacentHTML("beforeend", `<div class="unseen">${figure.spec.description}</div>`);
    for (const table of host.querySelectorAll(".unseen [tabindex]")) table.removeAttribute("tabindex");
    // A drag passes through many states, and only the one that it ends on counts.
    for (const ended of ["change", "click", "keyup"]) host.addEventListener(ended, () => this.follow());
    return figure;
  }

  // If the lecturer has brought the figure to a state of its tour, the clicker carries on from that one.
  follow() {
    const { state, spec } = this.figure;
    const ahead = spec.keyStates.indexOf(state, this.at);
    const at = ahead < 0 ? spec.keyStates.indexOf(state) : ahead;
    if (at >= 0) this.arrive(this.step - this.at + at);
  }

  arrive(step) {
    this.step = step;
    Object.assign(this.root.dataset, { chapter: this.chapter.slug, step, steps: this.steps.length });
    const dot = ([, at], each) => `<i class="${at ? "" : "first"}" data-s="${each <= step ? "on" : ""}"></i>`;
    this.find(".progress").innerHTML = this.steps.map(dot).join("");
    this.page.moved?.(this.place);
    this.presenter.lead(this.page.audienceLink(this.place), "Scan to open this on your own screen.");
  }

  leave() {
    this.stop();
    this.page.left?.(this.place);
  }

  stop() {
    this.presenter.stop();
    this.notes.stop();
    this.dialog.onclose = null;
    this.dialog.close();
    this.dialog.remove();
  }
}
