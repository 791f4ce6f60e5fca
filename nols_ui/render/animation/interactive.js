// Shows an interactive figure from its spec. interactive.py makes specs, and lists the controls that they may have.

import { setChipsClickable, watchChips } from "./chips.js";
import { Patcher } from "./dom_patch.js";
import { figureTools } from "./figure_tools.js";
import { watchHover } from "./hover.js";

// A spec has each state as its parent and its differences from that parent. This adds them up.
function fullPatch(spec, state) {
  const differences = [];
  let index = state;
  while (index >= 0) {
    const [parent, difference] = spec.states[index];
    differences.unshift(difference);
    index = parent;
  }
  return Object.assign({}, ...differences);
}

export class InteractiveFigure {
  // Replaces the contents of `host`. The clicks and the slider's position of a `previous` figure are carried over.
  constructor(host, spec, previous) {
    host.innerHTML = spec.html;
    this.spec = spec;
    this.root = host.firstChild;
    this.patcher = new Patcher(host);
    this.slider = this.root.querySelector("input[type=range]");
    // A table that gains a row with each click, if the figure has one. A state's row is at "log.row" in its patch.
    this.log = this.root.querySelector("[data-log]");
    this.initialLog = this.log?.innerHTML;
    this.addListeners();
    this.reset();
    if (previous) {
      for (const element of previous.clicks) this.clickElement(element);
      if (this.slider && previous.state < spec.states.length) this.show(previous.state);
    }
  }

  addListeners() {
    this.root.addEventListener("click", ({ target }) => this.activate(target));
    this.root.addEventListener("keydown", ({ key, target }) => {
      if (key === "Enter" && target.matches("tr")) this.activate(target);
    });
    watchHover(this.root, (state) => {
      if (state !== undefined) this.show(Number(state));
    });
    if (this.spec.moves) watchChips(this.root, (element) => this.clickElement(element));
    if (this.slider) this.slider.oninput = () => this.show(this.slider.valueAsNumber);
  }

  show(state) {
    this.state = state;
    this.root.dataset.state = state;
    this.patcher.show(fullPatch(this.spec, state));
    if (this.slider) this.slider.value = state;
    if (this.spec.moves) setChipsClickable(this.root, true);
  }

  showAndLog(state) {
    this.show(state);
    if (!this.log) return;
    this.log.insertAdjacentHTML("beforeend", this.patcher.current["log.row"]);
    this.log.closest("[tabindex]").scrollTop = this.log.scrollHeight;
  }

  reset() {
    this.clicks = [];
    if (this.log) this.log.innerHTML = this.initialLog;
    this.showAndLog(this.spec.start);
  }

  clickElement(element) {
    this.clicks.push(element);
    this.showAndLog(this.spec.moves[this.state][element]);
  }

  // Does what the controls around `node` ask for.
  activate(node) {
    if (node.closest("[data-reset]")) this.reset();
    const state = node.closest("[data-go]")?.dataset.go;
    if (state) this.show(Number(state));
    const choice = node.closest("[data-report]")?.dataset.report;
    if (choice) this.report?.(choice);
  }
}

function addFigureTools(host, spec, name, present) {
  const formats = host.querySelector("table") ? ["svg", "png", "tex"] : ["svg", "png"];
  const { description } = spec;
  host.append(figureTools({ node: () => host.firstChild, name: () => name, description, formats, present }));
}

// Shows a spec in `host` with its tools, unless it is there already. The figure is then `host.figure`.
//   name     the name of the files that it is saved as
//   subject  any value; while it stays the same, a new spec keeps the reader's clicks and open descriptions
//   report   called with the value of a data-report control
//   present  called by the Present button, which is left out without it
export function mountFigure(host, spec, { name, subject, report, present }) {
  const isSameSubject = host.subject === subject;
  if (host.figure?.spec.id !== spec.id || !isSameSubject) {
    const previous = isSameSubject ? host.figure : undefined;
    const wasOpen = previous ? [...host.querySelectorAll("details")].map((details) => details.open) : [];
    host.figure = new InteractiveFigure(host, spec, previous);
    // The button outlives this call, so it looks up the newest `present` when it is clicked.
    addFigureTools(host, spec, name, present ? () => host.present() : undefined);
    for (const [i, details] of host.querySelectorAll("details").entries()) details.open = wasOpen[i] ?? false;
  }
  host.subject = subject;
  host.present = present;
  host.figure.report = report;
}

// Shows a spec in its last key state, without its controls.
export function mountStaticFigure(host, spec, name) {
  host.innerHTML = spec.html;
  new Patcher(host).show(fullPatch(spec, spec.keyStates.at(-1)));
  for (const control of host.querySelectorAll("input, .buttons, button.main")) control.remove();
  addFigureTools(host, spec, name);
}
