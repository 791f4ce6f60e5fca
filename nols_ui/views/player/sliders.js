// A slider for the instance's curvature or radius. Each stop is a whole animation, from sliders.py.

const SETTLE_MS = 250; // so that a run of key presses is one change of the address

export class InstanceSlider {
  // `quantity` names its part of an animation, and its nodes in `bar`. `page` may have want(key), which asks for the stops, and
  // turned(key, stop), which makes a stop the open instance.
  constructor(bar, quantity, show, page) {
    const [element, panel] = bar.querySelectorAll(`[data-quantity=${quantity}]`);
    Object.assign(this, {
      bar,
      quantity,
      element,
      panel,
      show,
      page,
      input: element.querySelector("input"),
      stops: null,
    });
    this.input.oninput = () => this.follow(true);
    this.input.onchange = () => this.release();
    this.input.onpointerdown = () => this.hold();
    element.onpointerenter = this.input.onfocus = () => this.stops || this.page.want?.(this.part.key);
  }

  get part() {
    return this.home?.sliders[this.quantity];
  }

  get stop() {
    return Math.round((this.input.valueAsNumber - this.part.first) / this.part.step);
  }

  // Whether the student is ahead of whatever the page sends.
  get busy() {
    return this.held || this.settling !== undefined;
  }

  // The page's own animation, or a stop of the other slider. Its level may lie between two stops.
  rest(animation) {
    if (this.part?.key !== animation.sliders[this.quantity]?.key) this.stops = null;
    this.home = animation;
    this.element.hidden = !this.part;
    if (!this.part) return;
    const { first, step, last, stop } = this.part;
    Object.assign(this.input, { min: first, step, max: (first + step * last).toPrecision(12) });
    this.input.value = (first + step * stop).toPrecision(12);
  }

  supply({ key, animations }) {
    if (key !== this.part?.key || this.stops) return;
    this.stops = animations;
    this.element.toggleAttribute("data-ready", true);
    if (this.stop !== this.part.stop) this.follow(false);
  }

  draw(animation) {
    const part = animation.sliders[this.quantity];
    this.panel.innerHTML = part?.html ?? "";
    this.element.toggleAttribute("data-ready", Boolean(this.stops));
    if (part) this.label(part.shown, false);
  }

  label(text, waiting) {
    this.element.querySelector("output").textContent = this.input.ariaValueText = text;
    for (const node of [this.bar, this.bar.parentElement]) node.classList.toggle("waiting", waiting);
  }

  follow(byHand) {
    if (byHand) this.bar.dataset.shows = this.quantity;
    const animation = this.stop === this.part.stop ? this.home : this.stops?.[this.stop];
    if (animation) this.show(animation, this);
    else this.label(this.part.labels[this.stop], true);
  }

  hold() {
    const up = new AbortController();
    const letGo = () => {
      this.held = false;
      up.abort();
    };
    this.held = true;
    this.bar.dataset.shows = this.quantity;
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
