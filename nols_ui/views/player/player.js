// Replays a movie from views/player/animation.py. It holds no mathematics: a frame only sets texts and attributes.

import { copyText } from "../../common/clipboard.js";
import { afterClick } from "../../common/focus.js";
import { linkForRoom } from "../../common/public_link.js";
import { figureTools } from "../../render/animation/figure_tools.js";
import { Projector } from "../../render/animation/presenter.js";
import { Quiz } from "./quiz.js";
import { Dial } from "./sliders.js";
import { DIAL, ICONS, TOOLBAR } from "./toolbar.js";
import { Lane } from "./track.js";

// Whatever uses the arrow keys itself keeps them.
const OWNS_KEYS =
  "input, textarea, select, [role=slider], [role=radio], [role=tab], [role=listbox], [role=dialog], " +
  "[role=radiogroup] *, [role=menu] *, [contenteditable], .nols-table";

class Player {
  // options: main (the page's own player, which takes the paging keys), linked (keeps its step in the address),
  // shareable (that address works elsewhere), unwritten (what the address leaves unsaid, and a link must say),
  // step, and level ("moves" to skip the swaps that fail).
  constructor(host, movie, options, page) {
    const bar = movie.dial || movie.radius ? DIAL : "";
    host.innerHTML = `<div class="nols player" data-testid="player" data-layout="${movie.layout}" tabindex="0" role="group"
      aria-label="Player. Left and Right step."><div class="stage"><div class="lanes"></div>${bar}</div>${TOOLBAR}
      </div><div></div>`;
    Object.assign(this, {
      options,
      page,
      root: host.firstChild,
      every: options.level !== "moves",
      aim: options.step ?? 0,
    });
    this.scrubber = this.find(".transport input");
    this.button("link").hidden = !options.shareable;
    const turn = (turned, by) => this.rest(turned, by);
    this.dials = bar ? ["dial", "radius"].map((knob) => new Dial(this.find(".dial"), knob, turn, page)) : [];

    this.listeners = new AbortController();
    const { signal } = this.listeners;
    this.find(".toolbar").onclick = (event) => this.act(event.target.closest("[data-act]")?.dataset.act);
    this.scrubber.oninput = () => this.seek(Number(this.scrubber.value));
    this.find("select").onchange = () => this.timer && this.play();
    document.addEventListener("keydown", (event) => this.key(event), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), { signal });
    // After a click on a slider or on the page's switch of views, the arrow keys should go on stepping.
    afterClick(this.root, () => this.find(".dial input:focus")?.blur(), signal);
    if (options.main) document.querySelector("[role=radiogroup] :focus:not(:focus-visible)")?.blur();
    this.rest(movie);
  }

  // The page's own movie, or a stop of the slider `by`.
  rest(movie, by) {
    if (!by) this.id = movie.id;
    for (const dial of this.dials) if (dial !== by) dial.rest(movie);
    this.load(movie);
  }

  supply(stops) {
    for (const dial of stops ? this.dials : []) dial.supply(stops);
  }

  // Another movie goes on at the step that the student chose, or at its end if they had reached the end.
  load(movie) {
    if (movie.id !== this.loaded) {
      this.find(".lanes").innerHTML = movie.lanes.map((lane) => lane.html).join("");
      this.lanes = movie.lanes.map((data, i) => new Lane(this.find(".lanes").children[i], data));
      this.quiz = new Quiz(this.lanes[0], () => this.seek(this.step + 1));
      this.button("level").hidden = this.lanes.every((lane) => lane.moves.length === lane.changes.length);
      this.unpredictable = movie.unpredictable;
      this.predicting &&= !this.unpredictable;
      this.button("predict").hidden = this.unpredictable === undefined;
      this.describe(movie.description);
    }
    this.loaded = movie.id;
    for (const dial of this.dials) dial.draw(movie);
    if (movie.curvature !== undefined) this.root.dataset.curvature = movie.curvature;
    this.show(this.aim);
  }

  // During a drag, the description waits for the stop that the slider rests on.
  describe(description) {
    const saved = { node: () => this.root, name: () => `step-${this.step}`, description };
    const write = () => this.root.nextSibling?.replaceChildren(figureTools(saved));
    clearTimeout(this.describing);
    if (this.loaded) this.describing = setTimeout(write, 200);
    else write();
  }

  find(selector) {
    return this.root.querySelector(selector);
  }
  button(act) {
    return this.find(`[data-act="${act}"]`);
  }
  length(lane) {
    return this.every ? lane.changes.length : lane.moves.length;
  }
  get steps() {
    return Math.max(...this.lanes.map((lane) => this.length(lane)));
  }
  get question() {
    return this.predicting ? this.lanes[0].questions[this.lanes[0].frame] : undefined;
  }

  go(step) {
    this.find(".dial")?.removeAttribute("data-shows");
    this.show(step);
    this.aim = this.step > 0 && this.step === this.steps - 1 ? Infinity : this.step;
  }

  show(step) {
    const last = this.steps - 1;
    this.step = Math.max(0, Math.min(last, step));
    for (const lane of this.lanes) {
      const at = Math.min(this.step, this.length(lane) - 1);
      lane.show(this.every ? at : lane.moves[at]);
    }
    Object.assign(this.root.dataset, { step: this.step, steps: last + 1 });
    Object.assign(this.scrubber, { max: last, value: this.step });
    this.find(".position").textContent = `${this.step} / ${last}`;
    for (const act of ["first", "back"]) this.button(act).ariaDisabled = this.step === 0;
    for (const act of ["next", "last"]) this.button(act).ariaDisabled = this.step === last;
    this.button("level").ariaPressed = this.every;
    this.button("predict").ariaPressed = Boolean(this.predicting);
    this.root.classList.toggle("predicting", Boolean(this.predicting));
    this.root.classList.toggle("asking", Boolean(this.question));
    this.quiz.ask(this.question);
    if (this.options.linked && !this.options.unwritten) {
      // Browsers throttle history updates, so wait for a pause.
      clearTimeout(this.saving);
      this.saving = setTimeout(
        () => this.root.isConnected && history.replaceState(history.state, "", this.address()),
        300,
      );
    }
  }

  seek(step) {
    this.pause();
    this.go(step);
  }

  address() {
    const url = new URL(location.href);
    const own = [...(this.step ? [["step", this.step]] : []), ...(this.every ? [] : [["level", "moves"]])];
    url.search = new URLSearchParams([
      ...own,
      ...[...url.searchParams].filter(([key]) => key !== "step" && key !== "level"),
      ...Object.entries(this.options.unwritten ?? {}),
    ]);
    return url.href;
  }

  play() {
    this.pause();
    if (this.step === this.steps - 1) this.go(0);
    this.timer = setInterval(
      () => {
        this.go(this.step + 1);
        if (this.step === this.steps - 1 || this.question) this.pause();
      },
      Number(this.find("select").value),
    );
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

  togglePredicting() {
    this.pause();
    if (this.unpredictable) {
      this.lanes[0].overlay({ "say.text": this.unpredictable, "say.data-s": "" });
      return;
    }
    this.predicting = !this.predicting;
    if (this.predicting) this.wasEvery = this.every;
    this.setLevel(!this.predicting && this.wasEvery);
    if (this.predicting && !this.question) this.go(0);
  }

  present(on) {
    this.root.classList.toggle("projected", on);
    this.button("present").ariaPressed = on;
    this.projector?.stop();
    const acts = { next: "next", back: "back", first: "first", last: "last", skip: "last", leave: "present" };
    const actions = Object.entries(acts).map(([key, act]) => [key, () => this.act(act)]);
    this.projector = on ? new Projector(this.root, Object.fromEntries(actions)) : null;
    this.lead(this.room);
  }

  // `room` has the query of the link that a QR code offers while presenting, and its caption.
  lead(room) {
    this.room = room;
    this.projector?.lead(linkForRoom(room?.query), room?.caption ?? "Scan to open this.");
  }

  act(name) {
    ({
      first: () => this.seek(0),
      back: () => this.seek(this.step - 1),
      next: () => this.seek(this.step + 1),
      last: () => this.seek(Infinity),
      play: () => (this.timer ? this.pause() : this.play()),
      level: () => {
        this.predicting = false;
        this.setLevel(!this.every);
      },
      predict: () => this.togglePredicting(),
      present: () => this.present(!this.projector),
      link: () => copyText(this.address(), this.button("link")),
    })[name]?.();
  }

  key(event) {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || !this.root.isConnected) return;
    const focus = document.activeElement ?? document.body;
    const inside = this.root.contains(focus);
    const free = !focus.closest(`${OWNS_KEYS}, .player`) && document.querySelector(".player") === this.root;
    if (inside ? focus.matches("select, .dial input") : !free) return;
    const keys = { ArrowLeft: "back", ArrowRight: "next" };
    if (inside || this.options.main)
      Object.assign(keys, { PageUp: "back", PageDown: "next", Home: "first", End: "last" });
    if (focus === this.root || (this.options.main && focus === document.body)) keys[" "] = "play";
    if (!keys[event.key]) return;
    event.preventDefault();
    this.act(keys[event.key]);
  }

  stop() {
    this.pause();
    clearTimeout(this.saving);
    this.listeners.abort();
    this.projector?.stop();
  }
}

// `ahead` says that the slider has been turned to a stop that `movie` does not know of yet.
export function mountPlayer(host, movie, options, page = {}, ahead = false) {
  const old = host.player?.listeners.signal.aborted ? undefined : host.player;
  if (old?.dials.some((dial) => dial.part && dial.part.key === movie[dial.knob]?.key)) {
    for (const dial of old.dials) dial.page = page;
    Object.assign(old, { options, page });
    old.button("link").hidden = !options.shareable;
    if (!ahead && !old.dials.some((dial) => dial.busy)) old.rest(movie);
  } else if (old?.id !== movie.id) {
    const level = host.player ? (host.player.every ? "swaps" : "moves") : options.level;
    host.player?.stop();
    host.player = new Player(host, movie, { ...options, level }, page);
  }
  return host.player;
}
