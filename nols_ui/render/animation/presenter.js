// What the slides and the player share in front of a room: the clicker's keys, a blank screen and a QR code.

import { afterClick } from "../../common/focus.js";
import { qrCode } from "../svg/qr.js";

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
const MAX_TYPED = 90; // nobody would type a longer address
const OVERLAYS = `<button type="button" class="scan" title="Enlarge or shrink the QR code"><span></span><span></span></button>
  <div class="blank" data-testid="blank" hidden></div>`;

// Someone who has tabbed to a control means its own keys for it. A click leaves no control with the focus.
function isForControl(key, focus) {
  if (key.startsWith("Arrow")) return focus?.matches("input, select, .pin");
  return key === " " && focus?.matches("button, select, summary, [role=button]");
}

export class Presenter {
  // `actions` has a function for each name in CLICKER_KEYS that `root` can do.
  constructor(root, actions) {
    root.insertAdjacentHTML("beforeend", OVERLAYS);
    Object.assign(this, { root, actions, listeners: new AbortController() });
    [this.scan, this.blank] = [...root.children].slice(-2);
    this.scan.onclick = () => this.act("code");
    this.blank.onclick = () => this.act("blank");
    afterClick(root, () => this.takeFocus(), this.listeners.signal); // first, so that it hears a key first
    this.listenTo(window);
    root.focus();
    this.fillScreen();
  }

  // An open list needs the focus, which marks the place in it.
  takeFocus() {
    if (!document.activeElement?.closest("select, .overview")) this.root.focus({ preventScroll: true });
  }

  listenTo(view) {
    const pressed = (event) => this.key(event, view.document.activeElement);
    view.addEventListener("keydown", pressed, { capture: true, signal: this.listeners.signal });
  }

  key(event, focus) {
    if (event.altKey || event.ctrlKey || event.metaKey || !this.root.isConnected) return;
    if (isForControl(event.key, focus)) return;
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
    this.scan.lastChild.textContent = link ? `${caption} ${link.length > MAX_TYPED ? "" : link}` : NO_CODE;
  }

  stop() {
    this.listeners.abort();
    this.scan.remove();
    this.blank.remove();
    if (document.fullscreenElement === this.root) document.exitFullscreen();
  }
}
