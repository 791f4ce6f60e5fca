// One run of an animation: its frames, and whatever is laid over the current one.

import { Patcher, watchPointing } from "../../render/animation/dom_patch.js";

export class Track {
  constructor(element, data) {
    Object.assign(this, data, { element, patcher: new Patcher(element), frame: -1, undo: [], state: {} });
    if (this.previews.length) watchPointing(element, (preview) => this.overlay(this.preview(preview)));
  }

  // The first preview is whole, and the others are their differences from it.
  preview(index) {
    return index === undefined ? {} : { ...this.previews[0], ...this.previews[index] };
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

  overlay(patch) {
    this.patcher.show({ ...this.state, ...patch });
  }
}
