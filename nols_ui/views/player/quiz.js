// Predict mode: the student answers by clicking in the picture. predict.py has worked out the reply to every answer.

import { setChipsClickable, watchChips } from "../../render/animation/chips.js";

export class Quiz {
  // `onRightAnswer` moves the player on to the step that was predicted.
  constructor(track, onRightAnswer) {
    this.track = track;
    this.onRightAnswer = onRightAnswer;
    this.question = undefined;
    this.selected = undefined; // the first element of a swap, until the second is clicked
    watchChips(track.element, (element) => this.onElementClick(element));
    track.element.querySelector(".quiz button")?.addEventListener("click", () => this.answer("stop"));
  }

  // The narration of the current frame.
  get narration() {
    return this.track.state["say.text"];
  }

  // Shows a question and makes the elements clickable. With no question, it undoes that.
  ask(question) {
    if (!question && !this.question) return;
    const hadFocus = this.track.element.contains(document.activeElement);
    this.question = question;
    this.selected = undefined;
    if (question) this.showMessage(this.narration);
    setChipsClickable(this.track.element, Boolean(question));
    if (hadFocus && !question) this.track.element.closest(".player").focus({ preventScroll: true });
  }

  // Puts `text` in the narration's place. Any open question stays on the screen.
  showMessage(text, patch = {}) {
    this.track.overlay({ ...this.question?.patch, "say.text": text, ...patch });
  }

  // One click answers a question about a pick. A swap takes two: a chosen element and another, in either order.
  onElementClick(element) {
    const { chosen, swap: asksForSwap, hints } = this.question;
    const previous = this.selected;
    const isChosen = chosen.includes(element);
    this.selected = undefined;
    if (!asksForSwap) {
      this.answer(String(element));
    } else if (previous === element) {
      this.showMessage(this.narration);
    } else if (previous === undefined || chosen.includes(previous) === isChosen) {
      this.selected = element;
      this.showMessage(hints[element], { [`e${element}.data-s`]: isChosen ? "out" : "tried" });
    } else {
      this.answer(isChosen ? `${element} ${previous}` : `${previous} ${element}`);
    }
  }

  answer(key) {
    const { right, why, working = "" } = this.question.options[key];
    this.selected = undefined;
    if (right) this.onRightAnswer();
    this.showMessage(right ? `Right. ${this.narration}` : why, { "working.text": working });
  }
}
