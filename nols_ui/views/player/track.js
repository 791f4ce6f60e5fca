// One run of an animation, as `make_track` in animation.py writes it. It can show any frame, with a patch laid over it.

import { Patcher } from "../../render/animation/dom_patch.js";
import { watchHover } from "../../render/animation/hover.js";

export class Track {
  constructor(element, { changes, moves, questions, previews }) {
    this.element = element;
    this.patcher = new Patcher(element);
    this.changes = changes; // per frame, what differs from the frame before
    this.moves = moves; // the frames that are moves, and not swaps that were only tried
    this.questions = questions; // Predict mode's, by frame
    this.previews = previews;
    this.frame = -1;
    this.state = {}; // the whole patch of the current frame
    this.undoPatches = []; // per frame visited, the values that its changes replaced
    if (previews.length) watchHover(element, (index) => this.overlay(this.preview(index)));
  }

  // The patch to show while a node is pointed at. The first preview is whole, and the others are differences from it.
  preview(index) {
    return index === undefined ? {} : { ...this.previews[0], ...this.previews[index] };
  }

  show(frame) {
    while (this.frame < frame) {
      this.frame += 1;
      const changes = this.changes[this.frame];
      this.undoPatches[this.frame] ??= Object.fromEntries(Object.keys(changes).map((key) => [key, this.state[key]]));
      Object.assign(this.state, changes);
    }
    while (this.frame > frame) {
      Object.assign(this.state, this.undoPatches[this.frame]);
      this.frame -= 1;
    }
    this.overlay({});
  }

  // Shows the current frame with `patch` on top of it, in place of any earlier overlay.
  overlay(patch) {
    this.patcher.show({ ...this.state, ...patch });
  }
}
