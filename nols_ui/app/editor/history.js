// The draft and its history. The browser owns them and sends the whole draft after each edit, so a slow server can
// never lose one. Python alone decides what a draft means (drafts.py) and which instance is open (app/shell/state.py).
//
// Each draft belongs to a line, which starts when an instance is loaded into the grids. Undo can cross from one line
// into another, and the server must then not take the result for an edit of the instance that was open.

const STORAGE_KEY = "nols-editor-3";
const MAX_UNDOS = 100;
const HISTORY_CHARACTERS = 6_000_000; // a large map gets fewer undos
const TYPING_DELAY = 300;

function restored() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY));
  } catch {
    return null;
  }
}

export class Drafts {
  // past and future hold drafts as JSON text. opening, instance and origin are the server's state as last heard:
  // its opening, its fingerprint, and the line that it came from. edits counts changes, and taken those it has seen.
  constructor() {
    const blank = { past: [], future: [], draft: null, opening: null, instance: null, origin: null };
    Object.assign(this, blank, { edits: 0, taken: 0, refused: false }, restored());
  }

  get unsettled() {
    return this.taken < this.edits;
  }

  // Follows the server, and says whether that replaced the draft. `watched`: the grids were on screen all the time.
  hear(data, deliver, watched) {
    this.deliver = deliver;
    const reopened = data.opening !== this.opening;
    const differs = this.unsettled || this.refused;
    // A new session starts from the address, which may be an edit or two behind these grids or ahead of them.
    const inherits = data.cause === "arrival" && watched && differs;
    const continues = this.draft && data.cause !== "choice" && (data.instance === this.instance || inherits);
    const replaced = reopened ? !continues : data.edits > this.edits;
    if (replaced) this.load(data);
    else if (reopened) this.edits += differs ? 1 : 0;
    else Object.assign(this, { taken: Math.max(this.taken, data.edits), refused: data.refused });
    Object.assign(this, { opening: data.opening, instance: data.instance, origin: data.line || this.origin });
    this.save();
    if (this.unsettled && (reopened || !watched)) this.send();
    return replaced;
  }

  // The draft that another instance replaces is one undo away.
  load(data) {
    if (this.draft) this.remember();
    this.cancel();
    const line = data.line || data.opening;
    const edits = Math.max(this.edits, data.edits);
    Object.assign(this, { origin: line, edits, taken: edits, refused: false, typing: null });
    this.draft = data.draft && { ...structuredClone(data.draft), line };
  }

  remember() {
    const text = JSON.stringify(this.draft);
    const room = Math.max(2, Math.min(MAX_UNDOS, Math.floor(HISTORY_CHARACTERS / text.length)));
    this.past = [...this.past.slice(1 - room), text];
    this.future = [];
  }

  // Keystrokes in one box count as one step of the history.
  change(apply, box = null) {
    if (box === null || box !== this.typing) this.remember();
    this.typing = box;
    const result = apply();
    this.changed(box === null ? 0 : TYPING_DELAY);
    return result;
  }

  travel(back) {
    const [from, to] = back ? [this.past, this.future] : [this.future, this.past];
    if (!from.length) return false;
    to.push(JSON.stringify(this.draft));
    Object.assign(this, { draft: JSON.parse(from.pop()), typing: null });
    this.changed(0);
    return true;
  }

  pause() {
    this.typing = null;
    if (this.sending) this.send();
  }

  changed(delay) {
    this.edits++;
    this.save();
    this.cancel();
    this.sending = setTimeout(() => this.send(), delay);
  }

  cancel() {
    clearTimeout(this.sending);
    this.sending = null;
  }

  send() {
    this.cancel();
    const { line, ...draft } = structuredClone(this.draft);
    this.deliver({ draft, line, origin: this.origin, opening: this.opening, edits: this.edits });
  }

  save() {
    const { past, future, draft, opening, instance, origin, edits, taken, refused } = this;
    for (const kept of [MAX_UNDOS, 10, 0]) {
      const recent = (list) => list.slice(Math.max(0, list.length - kept));
      const history = { past: recent(past), future: recent(future) };
      try {
        const state = { ...history, draft, opening, instance, origin, edits, taken, refused };
        sessionStorage.setItem(STORAGE_KEY, JSON.stringify(state));
        return;
      } catch {
        // Storage is full or switched off: keep less history.
      }
    }
  }
}
