// Predict mode: the student answers by clicking in the picture. predict.py has worked out every answer's reply.

import { offerChips, watchChips } from "../../render/animation/chips.js";

export class Quiz {
  constructor(lane, advance) {
    Object.assign(this, { lane, advance, panel: lane.element.querySelector(".quiz") });
    watchChips(lane.element, (element) => this.click(element));
    this.panel?.querySelector("button").addEventListener("click", () => this.answer("stop"));
  }

  // Without a question, the picture is only a picture again.
  ask(question) {
    if (!question && !this.question) return;
    const focused = this.lane.element.contains(document.activeElement);
    Object.assign(this, { question, held: undefined });
    if (question) this.say(this.lane.state["say.text"]);
    offerChips(this.lane.element, Boolean(question));
    if (focused && !question) this.lane.element.closest(".player").focus({ preventScroll: true });
  }

  say(text, paint = {}) {
    const asking = this.question ? this.question.paint : {};
    this.lane.overlay({ ...asking, "say.text": text, ...paint });
  }

  click(element) {
    const { chosen, swap, hints } = this.question;
    const { held } = this;
    const inside = chosen.includes(element);
    this.held = undefined;
    if (!swap) this.answer(String(element));
    else if (held === element) this.say(this.lane.state["say.text"]);
    else if (held === undefined || chosen.includes(held) === inside) {
      this.held = element;
      this.say(hints[element], { [`e${element}.data-s`]: inside ? "out" : "tried" });
    } else this.answer(inside ? `${element} ${held}` : `${held} ${element}`);
  }

  answer(key) {
    const { right, why, working = "" } = this.question.options[key];
    this.held = undefined;
    if (right) this.advance();
    this.say(right ? `Right. ${this.lane.state["say.text"]}` : why, { "working.text": working });
  }
}
