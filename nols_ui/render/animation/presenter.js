// Presenting, for the slides and the player alike: full screen, a clicker's keys, a blank screen and a QR code.

import { afterClick } from "../../common/focus.js";
import { qrCode } from "../svg/qr.js";

// The keys for each action. A clicker's buttons send PageDown and PageUp, or arrows; a full stop or B; and F5.
const CLICKER_KEYS = {
  next: ["PageDown", "ArrowRight", "ArrowDown", " "],
  back: ["PageUp", "ArrowLeft", "ArrowUp"],
  first: ["Home"],
  last: ["End"],
  skip: ["s"],
  blank: ["b", "."],
  overview: ["o"],
  notes: ["n"],
  code: ["q"], // the QR code
  fullScreen: ["f", "F5"],
  leave: ["Escape"],
};
const NO_QR_CODE_MESSAGE =
  "Only this computer can open this address, so there is no QR code. Put it on a server for the room.";
const MAX_SHOWN_LINK_LENGTH = 90; // nobody would type a longer address
const PRESENTER_OVERLAYS = `<button type="button" class="qr-button" title="Enlarge or shrink the QR code"><span></span><span></span></button>
  <div class="blank" data-testid="blank" hidden></div>`;

// Whether the focused control uses this key itself. Only Tab leaves the focus on a control, as a click takes it back.
function isKeyForControl(key, focused) {
  if (key.startsWith("Arrow")) return focused?.matches("input, select, .pin");
  return key === " " && focused?.matches("button, select, summary, [role=button]");
}

export class Presenter {
  // `actions` has a function for each name in CLICKER_KEYS that `root` can do.
  constructor(root, actions) {
    root.insertAdjacentHTML("beforeend", PRESENTER_OVERLAYS);
    this.root = root;
    this.actions = actions;
    this.listeners = new AbortController();
    this.blank = root.lastElementChild;
    this.qrButton = this.blank.previousElementSibling;
    this.qrButton.onclick = () => this.act("code");
    this.blank.onclick = () => this.act("blank");
    // Before listenTo, so that the focus is taken back before a key is handled.
    afterClick(root, () => this.takeFocus(), this.listeners.signal);
    this.listenTo(window);
    root.focus();
    this.enterFullScreen();
  }

  // A menu or the overview keeps the focus, which marks the current place in it.
  takeFocus() {
    if (!document.activeElement?.closest("select, .overview")) this.root.focus({ preventScroll: true });
  }

  // Handles the keys pressed in a window: this one, or that of the speaker's notes.
  listenTo(view) {
    const onKeyDown = (event) => this.handleKey(event, view.document.activeElement);
    view.addEventListener("keydown", onKeyDown, { capture: true, signal: this.listeners.signal });
  }

  handleKey(event, focused) {
    if (event.altKey || event.ctrlKey || event.metaKey || !this.root.isConnected) return;
    if (isKeyForControl(event.key, focused)) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const name = Object.keys(CLICKER_KEYS).find((action) => CLICKER_KEYS[action].includes(key));
    if (!name) return;
    event.preventDefault();
    event.stopPropagation();
    this.act(name);
  }

  // Does the action of this name. While the blank screen or the large QR code is up, any action only takes that away.
  act(name) {
    if (!this.blank.hidden || name === "blank") this.blank.hidden = !this.blank.hidden;
    else if (this.qrButton.classList.contains("large") || name === "code") this.qrButton.classList.toggle("large");
    else if (name === "fullScreen") this.enterFullScreen();
    else this.actions[name]?.();
  }

  enterFullScreen() {
    this.root.requestFullscreen?.().catch(() => {}); // without permission, the fixed layout still fills the window
  }

  // Shows the link as a QR code. `link` is null where nobody else could open it.
  showLink(link, caption) {
    if (link === this.link) return;
    this.link = link;
    const [code, text] = this.qrButton.children;
    if (link) {
      code.innerHTML = qrCode(link);
      text.textContent = `${caption} ${link.length > MAX_SHOWN_LINK_LENGTH ? "" : link}`;
    } else {
      code.innerHTML = "";
      text.textContent = NO_QR_CODE_MESSAGE;
    }
  }

  stop() {
    this.listeners.abort();
    this.qrButton.remove();
    this.blank.remove();
    if (document.fullscreenElement === this.root) document.exitFullscreen();
  }
}
