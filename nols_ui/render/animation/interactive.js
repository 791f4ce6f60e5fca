// Shows a spec from spec.py.

import { offerChips, watchChips } from "./chips.js";
import { Patcher, watchPointing } from "./dom_patch.js";
import { figureTools } from "./figure_tools.js";

function patchOf(spec, state) {
  const chain = [];
  for (let at = state; at >= 0; at = spec.states[at][0]) chain.unshift(spec.states[at][1]);
  return Object.assign({}, ...chain);
}

export class InteractiveFigure {
  // `kept` is what the student had done on an earlier spec of the same round.
  constructor(host, spec, kept) {
    host.innerHTML = spec.html;
    Object.assign(this, { spec, root: host.firstChild, patcher: new Patcher(host) });
    this.slider = this.root.querySelector("input[type=range]");
    this.log = this.root.querySelector("[data-log]");
    this.firstRows = this.log?.innerHTML;
    this.root.addEventListener("click", (event) => this.press(event.target));
    this.root.addEventListener(
      "keydown",
      ({ key, target }) => key === "Enter" && target.matches("tr") && this.press(target),
    );
    watchPointing(this.root, (state) => state !== undefined && this.show(Number(state)));
    if (spec.moves) watchChips(this.root, (element) => this.click(element));
    if (this.slider) this.slider.oninput = () => this.show(this.slider.valueAsNumber);
    const reported = this.slider?.dataset.reports;
    if (reported) this.slider.onchange = () => this.report?.(`${reported} ${this.slider.value}`);
    this.reset();
    for (const element of kept?.clicks ?? []) this.click(element);
    if (this.slider && kept?.state < spec.states.length) this.show(kept.state);
  }

  show(state) {
    this.state = this.root.dataset.state = state;
    this.patcher.show(patchOf(this.spec, state));
    if (this.slider) this.slider.value = state;
    if (this.spec.moves) offerChips(this.root, true);
  }

  arrive(state) {
    this.show(state);
    if (!this.log) return;
    this.log.insertAdjacentHTML("beforeend", this.patcher.shown["log.row"]);
    this.log.closest("[tabindex]").scrollTop = this.log.scrollHeight;
  }

  reset() {
    this.clicks = [];
    if (this.log) this.log.innerHTML = this.firstRows;
    this.arrive(this.spec.start);
  }

  click(element) {
    this.clicks.push(element);
    this.arrive(this.spec.moves[this.state][element]);
  }

  press(node) {
    if (node.closest("[data-reset]")) this.reset();
    const state = node.closest("[data-go]")?.dataset.go;
    if (state) this.show(Number(state));
    const choice = node.closest("[data-report]")?.dataset.report;
    if (choice) this.report?.(choice);
  }
}

function addTools(host, { description }, name, present) {
  const formats = host.querySelector("table") ? ["svg", "png", "tex"] : ["svg", "png"];
  host.append(figureTools({ node: () => host.firstChild, name: () => name, description, formats, present }));
}

// `name` is for its files. A new spec of the same `round` keeps the student's work. `report` hears of clicks.
export function mountFigure(host, spec, { name, round, report, present }) {
  if (host.figure?.spec.id !== spec.id || host.round !== round) {
    const kept = host.round === round ? host.figure : undefined;
    const unfolded = [...host.querySelectorAll("details")].map((fold) => Boolean(kept) && fold.open);
    host.figure = new InteractiveFigure(host, spec, kept);
    addTools(host, spec, name, present && (() => host.present()));
    for (const [i, fold] of host.querySelectorAll("details").entries()) fold.open = unfolded[i];
  }
  Object.assign(host, { round, present });
  host.figure.report = report;
}

// The end of its tour, with nothing to press.
export function mountStaticFigure(host, spec, name) {
  host.innerHTML = spec.html;
  new Patcher(host).show(patchOf(spec, spec.keyStates.at(-1)));
  for (const control of host.querySelectorAll("input, .buttons, button.main")) control.remove();
  addTools(host, spec, name);
}
