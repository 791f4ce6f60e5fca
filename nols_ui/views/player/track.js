// One run of a movie: its frames, and whatever is laid over the current one.

import { Painter, watchPointing } from "../../render/animation/dom_patch.js";

export class Lane {
  constructor(element, data) {
    Object.assign(this, data, { element, painter: new Painter(element), frame: -1, undo: [], state: {} });
    if (this.peeks.length) watchPointing(element, (peek) => this.overlay(this.peek(peek)));
  }

  // The first peek is whole, and the others are their differences from it.
  peek(index) {
    return index === undefined ? {} : { ...this.peeks[0], ...this.peeks[index] };
  }

  show(frame) {
    while (this.frame < frame) {
      const changes = this.changes[++this.frame];
      this.undo[this.frame] ??= Object.fromEntries(Object.keys(changes).map((key) => [key, this.state[key]]));
      Object.assign(this.state, changes);
    }
    while (this.frame > frame) Object.assign(this.state, this.undo[this.frame--]);
    this.overlay({});
  }

  overlay(paint) {
    this.painter.show({ ...this.state, ...paint });
  }
}
