// What the slides and the player share in front of a room: the clicker's keys, a blank screen and a QR code.

import { qrCode } from "../drawing/qr.js";

// A clicker's buttons send PageDown and PageUp, or arrows; a full stop or B; and F5.
const CLICKER_KEYS = {
  next: ["PageDown", "ArrowRight", "ArrowDown", " "],
  back: ["PageUp", "ArrowLeft", "ArrowUp"],
  first: ["Home"],
  last: ["End"],
  skip: ["s"],
  blank: ["b", "."],
  overview: ["o"],
  notes: ["n"],
  code: ["q"],
  fullScreen: ["f", "F5"],
  leave: ["Escape"],
};
const NO_CODE = "Only this computer can open this address, so there is no QR code. Put it on a server for the room.";
const MOST_TYPED = 90; // nobody would type a longer address
const OVERLAYS = `<button type="button" class="scan" title="Enlarge or shrink the QR code"><span></span><span></span></button>
  <div class="blank" data-testid="blank" hidden></div>`;

// Someone who has tabbed to a control means its own keys for it. A click leaves no control with the focus.
function isForControl({ key, target }) {
  if (key.startsWith("Arrow")) return target.matches?.("input, select, .pin");
  return key === " " && target.matches?.("button, select, summary, [role=button]");
}

export class Projector {
  // `actions` has a function for each name in CLICKER_KEYS that `root` can do.
  constructor(root, actions) {
    root.insertAdjacentHTML("beforeend", OVERLAYS);
    Object.assign(this, { root, actions, listeners: new AbortController() });
    [this.scan, this.blank] = [...root.children].slice(-2);
    this.scan.onclick = () => this.act("code");
    this.blank.onclick = () => this.act("blank");
    this.listenTo(window);
    const refocus = ({ target }) => target.closest("select") || setTimeout(() => root.focus({ preventScroll: true }));
    root.addEventListener("pointerup", refocus, { signal: this.listeners.signal });
    root.focus();
    this.fillScreen();
  }

  listenTo(view) {
    view.addEventListener("keydown", (event) => this.key(event), { capture: true, signal: this.listeners.signal });
  }

  key(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || !this.root.isConnected || isForControl(event)) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const name = Object.keys(CLICKER_KEYS).find((each) => CLICKER_KEYS[each].includes(key));
    if (!name) return;
    event.preventDefault();
    event.stopPropagation();
    this.act(name);
  }

  // While something covers the screen, any key only takes that away.
  act(name) {
    if (!this.blank.hidden || name === "blank") this.blank.hidden = !this.blank.hidden;
    else if (this.scan.classList.contains("large") || name === "code") this.scan.classList.toggle("large");
    else if (name === "fullScreen") this.fillScreen();
    else this.actions[name]?.();
  }

  fillScreen() {
    this.root.requestFullscreen?.().catch(() => {}); // without permission, the fixed layout still fills the window
  }

  // `link` is null where nobody else could open it.
  lead(link, caption) {
    if (link === this.link) return;
    this.link = link;
    this.scan.firstChild.innerHTML = link ? qrCode(link) : "";
    this.scan.lastChild.textContent = link ? `${caption} ${link.length > MOST_TYPED ? "" : link}` : NO_CODE;
  }

  stop() {
    this.listeners.abort();
    this.scan.remove();
    this.blank.remove();
    if (document.fullscreenElement === this.root) document.exitFullscreen();
  }
}
