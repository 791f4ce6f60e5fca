// Replays an animation from views/player/animation.py. It holds no mathematics: a frame only sets texts and attributes.

import { copyText } from "../../common/clipboard.js";
import { afterClick } from "../../common/focus.js";
import { publicLink } from "../../common/public_link.js";
import { figureTools } from "../../render/animation/figure_tools.js";
import { Presenter } from "../../render/animation/presenter.js";
import { Quiz } from "./quiz.js";
import { InstanceSlider } from "./sliders.js";
import { ICONS, SLIDER_BAR, TOOLBAR } from "./toolbar.js";
import { Track } from "./track.js";

// Whatever uses the arrow keys itself keeps them.
const OWNS_KEYS =
  "input, textarea, select, [role=slider], [role=radio], [role=tab], [role=listbox], [role=dialog], " +
  "[role=radiogroup] *, [role=menu] *, [contenteditable], .nols-table";

class Player {
  // options: main (the page's own player, which takes the paging keys), linked (keeps its step in the address),
  // shareable (that address works elsewhere), unwritten (what the address leaves unsaid, and a link must say),
  // step, and level ("moves" to skip the swaps that fail).
  constructor(host, animation, options, page) {
    const bar = Object.keys(animation.sliders ?? {}).length ? SLIDER_BAR : "";
    host.innerHTML = `<div class="nols player" data-testid="player" data-layout="${animation.layout}" tabindex="0" role="group"
      aria-label="Player. Left and Right step."><div class="stage"><div class="tracks"></div>${bar}</div>${TOOLBAR}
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
    this.sliders = bar
      ? ["curvature", "radius"].map((quantity) => new InstanceSlider(this.find(".slider-bar"), quantity, turn, page))
      : [];

    this.listeners = new AbortController();
    const { signal } = this.listeners;
    this.find(".toolbar").onclick = (event) => this.act(event.target.closest("[data-act]")?.dataset.act);
    this.scrubber.oninput = () => this.seek(Number(this.scrubber.value));
    this.find("select").onchange = () => this.timer && this.play();
    document.addEventListener("keydown", (event) => this.key(event), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), { signal });
    // After a click on a slider or on the page's switch of views, the arrow keys should go on stepping.
    afterClick(this.root, () => this.find(".slider-bar input:focus")?.blur(), signal);
    if (options.main) document.querySelector("[role=radiogroup] :focus:not(:focus-visible)")?.blur();
    this.rest(animation);
  }

  // The page's own animation, or a stop of the slider `by`.
  rest(animation, by) {
    if (!by) this.id = animation.id;
    for (const slider of this.sliders) if (slider !== by) slider.rest(animation);
    this.load(animation);
  }

  supply(stops) {
    for (const slider of stops ? this.sliders : []) slider.supply(stops);
  }

  // Another animation goes on at the step that the student chose, or at its end if they had reached the end.
  load(animation) {
    if (animation.id !== this.loaded) {
      this.find(".tracks").innerHTML = animation.tracks.map((track) => track.html).join("");
      this.tracks = animation.tracks.map((data, i) => new Track(this.find(".tracks").children[i], data));
      this.quiz = new Quiz(this.tracks[0], () => this.seek(this.step + 1));
      this.button("level").hidden = this.tracks.every((track) => track.moves.length === track.changes.length);
      this.unpredictable = animation.unpredictable;
      this.predicting &&= !this.unpredictable;
      this.button("predict").hidden = this.unpredictable === undefined;
      this.describe(animation.description);
    }
    this.loaded = animation.id;
    for (const slider of this.sliders) slider.draw(animation);
    if (animation.curvature !== undefined) this.root.dataset.curvature = animation.curvature;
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
  length(track) {
    return this.every ? track.changes.length : track.moves.length;
  }
  get steps() {
    return Math.max(...this.tracks.map((track) => this.length(track)));
  }
  get question() {
    return this.predicting ? this.tracks[0].questions[this.tracks[0].frame] : undefined;
  }

  go(step) {
    this.find(".slider-bar")?.removeAttribute("data-shows");
    this.show(step);
    this.aim = this.step > 0 && this.step === this.steps - 1 ? Infinity : this.step;
  }

  show(step) {
    const last = this.steps - 1;
    this.step = Math.max(0, Math.min(last, step));
    for (const track of this.tracks) {
      const at = Math.min(this.step, this.length(track) - 1);
      track.show(this.every ? at : track.moves[at]);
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
    const track = this.tracks.reduce((longest, each) => (this.length(each) > this.length(longest) ? each : longest));
    this.every = every;
    this.go(every ? track.frame : track.moves.findLastIndex((frame) => frame <= track.frame));
  }

  togglePredicting() {
    this.pause();
    if (this.unpredictable) {
      this.tracks[0].overlay({ "say.text": this.unpredictable, "say.data-s": "" });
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
    this.presenter?.stop();
    const acts = { next: "next", back: "back", first: "first", last: "last", skip: "last", leave: "present" };
    const actions = Object.entries(acts).map(([key, act]) => [key, () => this.act(act)]);
    this.presenter = on ? new Presenter(this.root, Object.fromEntries(actions)) : null;
    this.lead(this.room);
  }

  // `room` has the query of the link that a QR code offers while presenting, and its caption.
  lead(room) {
    this.room = room;
    this.presenter?.lead(publicLink(room?.query), room?.caption ?? "Scan to open this.");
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
      present: () => this.present(!this.presenter),
      link: () => copyText(this.address(), this.button("link")),
    })[name]?.();
  }

  key(event) {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || !this.root.isConnected) return;
    const focus = document.activeElement ?? document.body;
    const inside = this.root.contains(focus);
    const free = !focus.closest(`${OWNS_KEYS}, .player`) && document.querySelector(".player") === this.root;
    if (inside ? focus.matches("select, .slider-bar input") : !free) return;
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
    this.presenter?.stop();
  }
}

// `ahead` says that the slider has been turned to a stop that `animation` does not know of yet.
export function mountPlayer(host, animation, options, page = {}, ahead = false) {
  const old = host.player?.listeners.signal.aborted ? undefined : host.player;
  if (old?.sliders.some((slider) => slider.part && slider.part.key === animation.sliders?.[slider.quantity]?.key)) {
    for (const slider of old.sliders) slider.page = page;
    Object.assign(old, { options, page });
    old.button("link").hidden = !options.shareable;
    if (!ahead && !old.sliders.some((slider) => slider.busy)) old.rest(animation);
  } else if (old?.id !== animation.id) {
    const level = host.player ? (host.player.every ? "swaps" : "moves") : options.level;
    host.player?.stop();
    host.player = new Player(host, animation, { ...options, level }, page);
  }
  return host.player;
}
