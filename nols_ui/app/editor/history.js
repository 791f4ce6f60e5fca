// The editor's draft, with undo and redo. The browser owns them and sends the whole draft after each edit, so a slow
// server can never lose one. Python alone decides what a draft means (drafts.py) and which instance is open.
//
// The server starts an edit session whenever an instance is opened. Each draft has a lineage: the id of the edit
// session whose instance it descends from. Undo can bring back a draft of an earlier lineage, and the server must not
// take that for an edit of the instance that is open.
const STORAGE_KEY = "nols-editor-3";
const MAX_UNDOS = 100;
const MAX_HISTORY_CHARACTERS = 6_000_000; // so a large map gets fewer undos
const TYPING_DELAY_MS = 300;

function readStorage() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY)) ?? {};
  } catch {
    return {};
  }
}

const lastOf = (list, count) => list.slice(Math.max(0, list.length - count));

export class Drafts {
  // Some keys in the storage, and a draft's `line` for its lineage, keep the names that open tabs have stored.
  constructor() {
    const stored = readStorage();
    this.past = stored.past ?? []; // drafts as JSON text
    this.future = stored.future ?? [];
    this.draft = stored.draft ?? null;
    this.edits = stored.edits ?? 0; // how many changes have been made
    this.typingIn = null; // the box whose keystrokes count as one change
    // What the server last said:
    this.editSession = stored.opening ?? null;
    this.fingerprint = stored.instance ?? null;
    this.serverLineage = stored.origin ?? null;
    this.editsReceived = stored.taken ?? 0;
    this.refused = stored.refused ?? false;
  }

  get hasUnsentEdits() {
    return this.editsReceived < this.edits;
  }

  // Takes the server's data, and returns whether that replaced the draft. `deliver` sends a draft to the server.
  // `wasOnScreen` says that the editor has been shown without a break since the last data.
  update(data, deliver, wasOnScreen) {
    this.deliver = deliver;
    const isNewEditSession = data.editSession !== this.editSession;
    const differsFromServer = this.hasUnsentEdits || this.refused;
    // After a restart, the server starts from the address, which may be an edit or two behind this draft or ahead of it.
    const serverRestarted = data.openedBy === "first visit" && wasOnScreen && differsFromServer;
    const isSameInstance = data.fingerprint === this.fingerprint || serverRestarted;
    const keepsDraft = this.draft && data.openedBy !== "choice" && isSameInstance;
    const isReplaced = isNewEditSession ? !keepsDraft : data.edits > this.edits;

    if (isReplaced) {
      this.load(data);
    } else if (!isNewEditSession) {
      this.editsReceived = Math.max(this.editsReceived, data.edits);
      this.refused = data.refused;
    } else if (differsFromServer) {
      this.edits += 1; // so that the new edit session gets the draft too
    }
    this.editSession = data.editSession;
    this.fingerprint = data.fingerprint;
    this.serverLineage = data.lineage || this.serverLineage;
    this.save();
    if (this.hasUnsentEdits && (isNewEditSession || !wasOnScreen)) this.send();
    return isReplaced;
  }

  // Takes the server's draft. The one that it replaces is one undo away.
  load(data) {
    if (this.draft) this.pushToHistory();
    this.cancelSending();
    this.serverLineage = data.lineage || data.editSession;
    this.edits = Math.max(this.edits, data.edits);
    this.editsReceived = this.edits;
    this.refused = false;
    this.typingIn = null;
    this.draft = data.draft ? { ...structuredClone(data.draft), line: this.serverLineage } : null;
  }

  pushToHistory() {
    const text = JSON.stringify(this.draft);
    const maxLength = Math.max(2, Math.min(MAX_UNDOS, Math.floor(MAX_HISTORY_CHARACTERS / text.length)));
    this.past = lastOf([...this.past, text], maxLength);
    this.future = [];
  }

  // Calls `apply`, which changes the draft, and returns its result. Keystrokes in one `box` are undone together.
  change(apply, box = null) {
    if (box === null || box !== this.typingIn) this.pushToHistory();
    this.typingIn = box;
    const result = apply();
    this.sendAfter(box === null ? 0 : TYPING_DELAY_MS);
    return result;
  }

  // Both return whether there was anything to undo or redo.
  undo() {
    return this.moveThroughHistory(this.past, this.future);
  }

  redo() {
    return this.moveThroughHistory(this.future, this.past);
  }

  moveThroughHistory(from, to) {
    if (!from.length) return false;
    to.push(JSON.stringify(this.draft));
    this.draft = JSON.parse(from.pop());
    this.typingIn = null;
    this.sendAfter(0);
    return true;
  }

  finishTyping() {
    this.typingIn = null;
    if (this.sendTimer) this.send();
  }

  sendAfter(delay) {
    this.edits += 1;
    this.save();
    this.cancelSending();
    this.sendTimer = setTimeout(() => this.send(), delay);
  }

  cancelSending() {
    clearTimeout(this.sendTimer);
    this.sendTimer = null;
  }

  send() {
    this.cancelSending();
    const { line: lineage, ...draft } = structuredClone(this.draft);
    const { serverLineage, editSession, edits } = this;
    this.deliver({ draft, lineage, serverLineage, editSession, edits });
  }

  save() {
    for (const historyLength of [MAX_UNDOS, 10, 0]) {
      const state = {
        past: lastOf(this.past, historyLength),
        future: lastOf(this.future, historyLength),
        draft: this.draft,
        edits: this.edits,
        opening: this.editSession,
        instance: this.fingerprint,
        origin: this.serverLineage,
        taken: this.editsReceived,
        refused: this.refused,
      };
      try {
        sessionStorage.setItem(STORAGE_KEY, JSON.stringify(state));
        return;
      } catch {
        // The storage is full or switched off, so try with less history.
      }
    }
  }
}
