// A slider for the instance's curvature or radius. Each stop is a whole movie, from sliders.py.

const SETTLE_MS = 250; // so that a run of key presses is one change of the address

export class Dial {
  // `knob` names its part of a movie, and its nodes in `bar`. `page` may have want(key), which asks for the stops, and
  // turned(key, stop), which makes a stop the open instance.
  constructor(bar, knob, show, page) {
    const [element, panel] = bar.querySelectorAll(`[data-knob=${knob}]`);
    Object.assign(this, { bar, knob, element, panel, show, page, input: element.querySelector("input"), stops: null });
    this.input.oninput = () => this.follow(true);
    this.input.onchange = () => this.release();
    this.input.onpointerdown = () => this.hold();
    element.onpointerenter = this.input.onfocus = () => this.stops || this.page.want?.(this.part.key);
  }

  get part() {
    return this.home?.[this.knob];
  }

  get stop() {
    return Math.round((this.input.valueAsNumber - this.part.first) / this.part.step);
  }

  // Whether the student is ahead of whatever the page sends.
  get busy() {
    return this.held || this.settling !== undefined;
  }

  // The page's own movie, or a stop of the other slider. Its level may lie between two stops.
  rest(movie) {
    if (this.part?.key !== movie[this.knob]?.key) this.stops = null;
    this.home = movie;
    this.element.hidden = !this.part;
    if (!this.part) return;
    const { first, step, last, stop } = this.part;
    Object.assign(this.input, { min: first, step, max: (first + step * last).toPrecision(12) });
    this.input.value = (first + step * stop).toPrecision(12);
  }

  supply({ key, movies }) {
    if (key !== this.part?.key || this.stops) return;
    this.stops = movies;
    this.element.toggleAttribute("data-ready", true);
    if (this.stop !== this.part.stop) this.follow(false);
  }

  draw(movie) {
    const part = movie[this.knob];
    this.panel.innerHTML = part?.html ?? "";
    this.element.toggleAttribute("data-ready", Boolean(this.stops));
    if (part) this.label(part.shown, false);
  }

  label(text, waiting) {
    this.element.querySelector("output").textContent = this.input.ariaValueText = text;
    for (const node of [this.bar, this.bar.parentElement]) node.classList.toggle("waiting", waiting);
  }

  follow(byHand) {
    if (byHand) this.bar.dataset.shows = this.knob;
    const movie = this.stop === this.part.stop ? this.home : this.stops?.[this.stop];
    if (movie) this.show(movie, this);
    else this.label(this.part.labels[this.stop], true);
  }

  hold() {
    const up = new AbortController();
    const letGo = () => {
      this.held = false;
      up.abort();
    };
    this.held = true;
    this.bar.dataset.shows = this.knob;
    for (const event of ["pointerup", "pointercancel"]) addEventListener(event, letGo, { signal: up.signal });
  }

  release() {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = undefined;
      if (this.element.isConnected && this.part) this.page.turned?.(this.part.key, this.stop);
    }, SETTLE_MS);
  }
}
