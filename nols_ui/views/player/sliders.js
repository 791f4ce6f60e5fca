// A slider for the instance's curvature or radius. Each of its stops is a whole animation, computed by with_sliders.py.

const DEBOUNCE_MS = 250; // so that a run of key presses is one change of the address

export class InstanceSlider {
  // `quantity` is "curvature" or "radius". `onAnimation(animation, slider)` shows the animation of a stop.
  // `page` has the callbacks that `mountPlayer` describes.
  constructor(bar, quantity, onAnimation, page) {
    const [element, explanation] = bar.querySelectorAll(`[data-quantity=${quantity}]`);
    this.bar = bar;
    this.element = element;
    this.explanation = explanation;
    this.input = element.querySelector("input");
    this.quantity = quantity;
    this.onAnimation = onAnimation;
    this.page = page;
    this.baseAnimation = undefined; // the one from which the slider was moved
    this.stopAnimations = null; // until they arrive
    this.isPointerDown = false;
    this.reportTimer = undefined;

    this.input.oninput = () => {
      this.showExplanation();
      this.showCurrentStop();
    };
    this.input.onchange = () => this.reportStopSoon();
    this.input.onpointerdown = () => this.onPointerDown();
    this.input.onfocus = () => this.askForAnimations();
    element.onpointerenter = () => this.askForAnimations();
  }

  // This slider's entry in the base animation, from `_slider_data` in sliders.py. Undefined if it has none.
  get data() {
    return this.baseAnimation?.sliders[this.quantity];
  }

  get currentStop() {
    return Math.round((this.input.valueAsNumber - this.data.first) / this.data.step);
  }

  // Whether the student is still moving the slider, so that anything the page sends is out of date.
  get isInUse() {
    return this.isPointerDown || this.reportTimer !== undefined;
  }

  askForAnimations() {
    if (!this.stopAnimations) this.page.onStopsNeeded?.(this.data.key);
  }

  // Moves the slider to the stop nearest to an animation that the page or the other slider has chosen.
  resetTo(animation) {
    if (this.data?.key !== animation.sliders[this.quantity]?.key) this.stopAnimations = null;
    this.baseAnimation = animation;
    this.element.hidden = !this.data;
    if (!this.data) return;
    const { first, step, last, stop } = this.data;
    this.input.min = first;
    this.input.step = step;
    this.input.max = (first + step * last).toPrecision(12);
    this.input.value = (first + step * stop).toPrecision(12);
  }

  // Takes the animations of all stops, if they are this slider's, and catches up with a drag that came before them.
  receiveAnimations({ key, animations }) {
    if (key !== this.data?.key || this.stopAnimations) return;
    this.stopAnimations = animations;
    this.element.toggleAttribute("data-ready", true);
    if (this.currentStop !== this.data.stop) this.showCurrentStop();
  }

  // Writes the reading and the explanation that belong to the animation on the screen.
  draw(animation) {
    const data = animation.sliders[this.quantity];
    this.explanation.innerHTML = data?.html ?? "";
    this.element.toggleAttribute("data-ready", Boolean(this.stopAnimations));
    if (data) this.setReading(data.shown, false);
  }

  // While `isWaiting` for the animation of this reading, the player is dimmed.
  setReading(text, isWaiting) {
    this.input.ariaValueText = text;
    this.element.querySelector("output").textContent = text;
    for (const node of [this.bar, this.bar.parentElement]) node.classList.toggle("waiting", isWaiting);
  }

  showExplanation() {
    this.bar.dataset.shows = this.quantity;
  }

  showCurrentStop() {
    const stop = this.currentStop;
    const animation = stop === this.data.stop ? this.baseAnimation : this.stopAnimations?.[stop];
    if (animation) this.onAnimation(animation, this);
    else this.setReading(this.data.labels[stop], true);
  }

  onPointerDown() {
    const listeners = new AbortController();
    const onPointerUp = () => {
      this.isPointerDown = false;
      listeners.abort();
    };
    this.isPointerDown = true;
    this.showExplanation();
    for (const type of ["pointerup", "pointercancel"])
      addEventListener(type, onPointerUp, { signal: listeners.signal });
  }

  // Tells the page where the slider was let go, unless it moves again first.
  reportStopSoon() {
    clearTimeout(this.reportTimer);
    this.reportTimer = setTimeout(() => {
      this.reportTimer = undefined;
      if (this.element.isConnected && this.data) this.page.onStopChosen?.(this.data.key, this.currentStop);
    }, DEBOUNCE_MS);
  }
}
