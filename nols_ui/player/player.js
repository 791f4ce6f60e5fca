// Replays a movie from player/movie.py. It holds no mathematics: a frame only sets texts and attributes.

import { copyText } from "../shell/clipboard.js";
import { saveSnapshot } from "./snapshot.js";

const ICONS = {
  first: "M5 5h3v14H5zM20 5v14L9 12z",
  back: "M15.5 4l2 2-6 6 6 6-2 2-8-8z",
  play: "M7 4v16l13-8z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  next: "M8.5 4l-2 2 6 6-6 6 2 2 8-8z",
  last: "M16 5h3v14h-3zM4 5v14l11-7z",
};
const iconButton = (act, label) =>
  `<button type="button" data-act="${act}" aria-label="${label}" title="${label}">` +
  `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[act]}"/></svg></button>`;

const TOOLBAR = `<div class="transport">
  ${iconButton("first", "First")}${iconButton("back", "Back")}${iconButton("play", "Play")}
  ${iconButton("next", "Next")}${iconButton("last", "Last")}
  <input type="range" min="0" step="1" aria-label="Step"><span class="position"></span>
</div><div class="options">
  <select aria-label="Speed"><option value="3200">½×</option><option value="1600" selected>1×</option>
    <option value="700">2×</option><option value="250">6×</option></select>
  <button type="button" data-act="level" title="Show every swap tried, or only the moves">Every swap</button>
  <button type="button" data-act="predict" title="Guess each move before it is shown">Predict</button>
  <button type="button" data-act="present" title="Full screen; PageUp and PageDown step">Present</button>
  <button type="button" data-act="svg" title="Save this frame as a picture">SVG</button>
  <button type="button" data-act="link" title="Copy a link to this step">Copy link</button>
</div>`;

// Whatever uses the arrow keys itself keeps them.
const OWNS_KEYS = "input, textarea, select, [role=slider], [role=radio], [role=tab], [role=listbox], [role=dialog], " +
  "[role=radiogroup] *, [role=menu] *, [contenteditable], .nols-table";

class Lane {
  constructor(element, data) {
    Object.assign(this, data, { element, frame: -1, undo: [], state: {}, nodes: {} });
    for (const node of element.querySelectorAll("[data-k]")) (this.nodes[node.dataset.k] ??= []).push(node);
  }

  show(frame) {
    const pending = {};
    const apply = (changes) => Object.assign(pending, changes) && Object.assign(this.state, changes);
    while (this.frame < frame) {
      const changes = this.changes[++this.frame];
      this.undo[this.frame] ??= Object.fromEntries(Object.keys(changes).map((key) => [key, this.state[key]]));
      apply(changes);
    }
    while (this.frame > frame) apply(this.undo[this.frame--]);
    for (const [address, value] of Object.entries(pending)) this.set(address, value);
  }

  set(address, value) {
    const [key, attribute] = address.split(".");
    for (const node of this.nodes[key] ?? []) {
      if (attribute === "text") node.textContent = value ?? "";
      else if (value === undefined) node.removeAttribute(attribute);
      else node.setAttribute(attribute, value);
    }
  }
}

class Player {
  // options: main (the page's own player, which takes the paging keys), linked (keeps its step in the address),
  // shareable (that address works elsewhere), autoplay, step, and level ("moves" to skip the swaps that fail).
  constructor(host, movie, options) {
    host.innerHTML = `<div class="nols player" data-testid="player" data-layout="${movie.layout}" tabindex="0" role="group"
      aria-label="Player. Left and Right step."><div class="lanes">${movie.lanes.map((lane) => lane.html).join("")}</div>
      <div class="toolbar">${TOOLBAR}</div></div>`;
    Object.assign(this, { id: movie.id, options, root: host.firstChild, step: 0, every: options.level !== "moves" });
    this.lanes = movie.lanes.map((data, i) => new Lane(this.find(".lanes").children[i], data));
    this.scrubber = this.find("input");
    this.button("level").hidden = this.lanes.every((lane) => lane.moves.length === lane.changes.length);
    this.button("predict").hidden = !Object.keys(this.lanes[0].questions).length;
    this.button("link").hidden = !options.shareable;

    this.listeners = new AbortController();
    const { signal } = this.listeners;
    this.find(".toolbar").onclick = (event) => this.act(event.target.closest("[data-act]")?.dataset.act);
    this.scrubber.oninput = () => this.seek(Number(this.scrubber.value));
    this.find("select").onchange = () => this.timer && this.play();
    document.addEventListener("keydown", (event) => this.key(event), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), { signal });
    this.go(options.step ?? 0);
    if (options.autoplay && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.play(2600);
  }

  find(selector) { return this.root.querySelector(selector); }
  button(act) { return this.find(`[data-act="${act}"]`); }
  length(lane) { return this.every ? lane.changes.length : lane.moves.length; }
  get steps() { return Math.max(...this.lanes.map((lane) => this.length(lane))); }
  get question() { return this.predicting ? this.lanes[0].questions[this.lanes[0].frame] : undefined; }
  get presenting() { return this.root.classList.contains("presenting"); }

  go(step) {
    const last = this.steps - 1;
    this.step = Math.max(0, Math.min(last, step));
    for (const lane of this.lanes) {
      const at = Math.min(this.step, this.length(lane) - 1);
      lane.show(this.every ? at : lane.moves[at]);
      lane.set("say.text", lane.state["say.text"]); // predict mode may have written over it
    }
    Object.assign(this.root.dataset, { step: this.step, steps: last + 1 });
    Object.assign(this.scrubber, { max: last, value: this.step });
    this.find(".position").textContent = `${this.step} / ${last}`;
    for (const act of ["first", "back"]) this.button(act).ariaDisabled = this.step === 0;
    for (const act of ["next", "last"]) this.button(act).ariaDisabled = this.step === last;
    this.button("level").ariaPressed = this.every;
    this.button("predict").ariaPressed = Boolean(this.predicting);
    this.ask();
    if (this.options.linked) {
      // Browsers throttle history updates, so wait for a pause.
      clearTimeout(this.saving);
      this.saving = setTimeout(() => this.root.isConnected && history.replaceState(history.state, "", this.address()), 300);
    }
  }

  seek(step) {
    this.pause();
    this.go(step);
  }

  address() {
    const url = new URL(location.href);
    const own = [...(this.step ? [["step", this.step]] : []), ...(this.every ? [] : [["level", "moves"]])];
    url.search = new URLSearchParams([...own, ...[...url.searchParams].filter(([key]) => key !== "step" && key !== "level")]);
    return url.href;
  }

  play(delay) {
    this.pause();
    if (this.step === this.steps - 1) this.go(0);
    this.timer = setInterval(() => {
      this.go(this.step + 1);
      if (this.step === this.steps - 1 || this.question) this.pause();
    }, delay ?? Number(this.find("select").value));
    this.showPlaying(true);
  }

  pause() {
    if (!this.timer) return;
    clearInterval(this.timer);
    this.timer = null;
    this.showPlaying(false);
  }

  showPlaying(playing) {
    const button = this.button("play");
    button.ariaLabel = button.title = playing ? "Pause" : "Play";
    button.querySelector("path").setAttribute("d", playing ? ICONS.pause : ICONS.play);
  }

  setLevel(every) {
    const lane = this.lanes.reduce((longest, each) => (this.length(each) > this.length(longest) ? each : longest));
    this.every = every;
    this.go(every ? lane.frame : lane.moves.findLastIndex((frame) => frame <= lane.frame));
  }

  ask() {
    const { question } = this;
    const quiz = this.find(".quiz");
    const focused = quiz?.contains(document.activeElement);
    this.root.classList.toggle("asking", Boolean(question));
    quiz?.replaceChildren();
    if (question) {
      quiz.append(Object.assign(document.createElement("p"), { textContent: question.prompt }));
      for (const option of question.options) {
        const button = Object.assign(document.createElement("button"), { type: "button", textContent: option.label });
        button.onclick = () => this.answer(option, button);
        quiz.append(button);
      }
    }
    if (focused) (quiz.querySelector("button") ?? this.root).focus({ preventScroll: true });
  }

  answer(option, button) {
    const [lane] = this.lanes;
    if (option.right) this.seek(this.step + 1);
    else button.classList.add("wrong");
    lane.set("say.text", option.right ? `Right. ${lane.state["say.text"]}` : option.why);
  }

  present(on) {
    this.root.classList.toggle("presenting", on);
    this.button("present").ariaPressed = on;
    if (on) {
      this.root.requestFullscreen?.().catch(() => {}); // without permission, the fixed layout still fills the window
      this.root.focus();
    } else if (document.fullscreenElement === this.root) document.exitFullscreen();
  }

  act(name) {
    ({
      first: () => this.seek(0),
      back: () => this.seek(this.step - 1),
      next: () => this.seek(this.step + 1),
      last: () => this.seek(Infinity),
      play: () => (this.timer ? this.pause() : this.play()),
      level: () => { this.predicting = false; this.setLevel(!this.every); },
      predict: () => { this.predicting = !this.predicting; this.pause(); this.setLevel(false); },
      present: () => this.present(!this.presenting),
      leave: () => this.present(false),
      svg: () => saveSnapshot(this.root, `step-${this.step}.svg`),
      link: () => copyText(this.address(), this.button("link")),
    })[name]?.();
  }

  key(event) {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || !this.root.isConnected) return;
    const focus = document.activeElement ?? document.body;
    const inside = this.root.contains(focus);
    const free = !focus.closest(`${OWNS_KEYS}, .player`) && document.querySelector(".player") === this.root;
    if (inside ? focus.matches("select") : !free) return;
    const keys = { ArrowLeft: "back", ArrowRight: "next" };
    if (inside || this.options.main) Object.assign(keys, { PageUp: "back", PageDown: "next", Home: "first", End: "last" });
    if (focus === this.root || (this.options.main && focus === document.body)) keys[" "] = "play";
    if (this.presenting) keys.Escape = "leave";
    if (!keys[event.key]) return;
    event.preventDefault();
    this.act(keys[event.key]);
  }

  stop() {
    this.pause();
    clearTimeout(this.saving);
    this.listeners.abort();
  }
}

export function mountPlayer(host, movie, options) {
  if (host.player?.id !== movie.id || host.player.listeners.signal.aborted) {
    const level = host.player ? (host.player.every ? "swaps" : "moves") : options.level;
    host.player?.stop();
    host.player = new Player(host, movie, { ...options, level });
  }
  return host.player;
}
