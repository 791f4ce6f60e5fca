// The slider for the instance's curvature. Each stop is a whole movie, from player/dial.py.

const SETTLE_MS = 250; // so that a run of key presses is one change of the address

export class Dial {
  // `page` may have want(), which asks for the stops, and turned(stop), which makes a stop the open instance.
  constructor(element, show, page) {
    Object.assign(this, { element, show, page, input: element.querySelector("input"), stops: null });
    this.input.oninput = () => this.follow();
    this.input.onchange = () => this.release();
    this.input.onpointerdown = () => this.hold();
    element.onpointerenter = this.input.onfocus = () => this.stops || this.page.want?.(this.home.dial.key);
  }

  get stop() {
    return Math.round(this.input.valueAsNumber / this.home.dial.step);
  }

  // Whether the student is ahead of whatever the page sends.
  get busy() {
    return this.held || this.settling !== undefined;
  }

  // The page's own movie. Its curvature may lie between two stops.
  rest(movie) {
    const { key, step, last, stop } = movie.dial;
    if (this.home?.dial.key !== key) this.stops = null;
    this.home = movie;
    Object.assign(this.input, { step, max: (step * last).toPrecision(12) });
    this.input.value = (step * stop).toPrecision(12);
  }

  supply({ key, movies }) {
    if (key !== this.home.dial.key || this.stops) return;
    this.stops = movies;
    this.element.dataset.ready = "";
    this.follow();
  }

  draw({ html, shown }) {
    this.element.querySelector(".gains").innerHTML = html;
    this.element.toggleAttribute("data-ready", Boolean(this.stops));
    this.label(shown, false);
  }

  label(text, waiting) {
    this.element.querySelector("output").textContent = this.input.ariaValueText = text;
    this.element.classList.toggle("waiting", waiting);
  }

  follow() {
    const movie = this.stop === this.home.dial.stop ? this.home : this.stops?.[this.stop];
    if (movie) this.show(movie);
    else this.label(this.home.dial.labels[this.stop], true);
  }

  hold() {
    const up = new AbortController();
    const letGo = () => {
      this.held = false;
      up.abort();
    };
    this.held = true;
    for (const event of ["pointerup", "pointercancel"]) addEventListener(event, letGo, { signal: up.signal });
  }

  release() {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = undefined;
      if (this.element.isConnected) this.page.turned?.(this.home.dial.key, this.stop);
    }, SETTLE_MS);
  }
}
