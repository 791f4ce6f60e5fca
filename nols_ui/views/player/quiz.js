// Predict mode: the student answers by clicking in the picture. predict.py has worked out every answer's reply.

import { offerChips, watchChips } from "../../render/animation/chips.js";

export class Quiz {
  constructor(track, advance) {
    Object.assign(this, { track, advance, panel: track.element.querySelector(".quiz") });
    watchChips(track.element, (element) => this.click(element));
    this.panel?.querySelector("button").addEventListener("click", () => this.answer("stop"));
  }

  // Without a question, the picture is only a picture again.
  ask(question) {
    if (!question && !this.question) return;
    const focused = this.track.element.contains(document.activeElement);
    Object.assign(this, { question, held: undefined });
    if (question) this.say(this.track.state["say.text"]);
    offerChips(this.track.element, Boolean(question));
    if (focused && !question) this.track.element.closest(".player").focus({ preventScroll: true });
  }

  say(text, patch = {}) {
    const asking = this.question ? this.question.patch : {};
    this.track.overlay({ ...asking, "say.text": text, ...patch });
  }

  click(element) {
    const { chosen, swap, hints } = this.question;
    const { held } = this;
    const inside = chosen.includes(element);
    this.held = undefined;
    if (!swap) this.answer(String(element));
    else if (held === element) this.say(this.track.state["say.text"]);
    else if (held === undefined || chosen.includes(held) === inside) {
      this.held = element;
      this.say(hints[element], { [`e${element}.data-s`]: inside ? "out" : "tried" });
    } else this.answer(inside ? `${element} ${held}` : `${held} ${element}`);
  }

  answer(key) {
    const { right, why, working = "" } = this.question.options[key];
    this.held = undefined;
    if (right) this.advance();
    this.say(right ? `Right. ${this.track.state["say.text"]}` : why, { "working.text": working });
  }
}
