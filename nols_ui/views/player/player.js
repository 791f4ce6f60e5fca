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

// While one of these has the focus, the player leaves the keys to it.
const USES_ARROW_KEYS =
  "input, textarea, select, [role=slider], [role=radio], [role=tab], [role=listbox], [role=dialog], " +
  "[role=radiogroup] *, [role=menu] *, [contenteditable], .nols-table";

const ARROW_KEYS = { ArrowLeft: "back", ArrowRight: "next" };
const PAGING_KEYS = { PageUp: "back", PageDown: "next", Home: "first", End: "last" };
const DESCRIPTION_DELAY_MS = 200;
const ADDRESS_DELAY_MS = 300;

// The player's tracks, sliders and toolbar, inside `host`. `mountPlayer` describes the parameters.
class Player {
  constructor(host, animation, options, page) {
    const hasSliders = Object.keys(animation.sliders ?? {}).length > 0;
    const bar = hasSliders ? SLIDER_BAR : "";
    // The second div is for the figure's description and its save buttons.
    host.innerHTML = `<div class="nols player" data-testid="player" data-layout="${animation.layout}" tabindex="0" role="group"
      aria-label="Player. Left and Right step."><div class="stage"><div class="tracks"></div>${bar}</div>${TOOLBAR}
      </div><div></div>`;
    this.root = host.firstChild;
    this.options = options;
    this.showsEverySwap = options.level !== "moves";
    this.isPredicting = false;
    // Where another animation opens: at the step that the student chose, or at Infinity if they had reached the end.
    this.wantedStep = options.step ?? 0;
    this.pageAnimationId = undefined; // of the animation that the page sent
    this.loadedId = undefined; // of the animation on the screen, which may be that of a slider's stop
    this.scrubber = this.find(".transport input");
    this.button("link").hidden = !options.shareable;
    const onAnimation = (stopAnimation, slider) => this.setAnimation(stopAnimation, slider);
    const quantities = hasSliders ? ["curvature", "radius"] : [];
    this.sliders = quantities.map(
      (quantity) => new InstanceSlider(this.find(".slider-bar"), quantity, onAnimation, page),
    );

    this.listeners = new AbortController();
    this.addListeners(this.listeners.signal);
    // A click on the page's switch of views leaves the focus there, where it would take the arrow keys.
    if (options.main) document.querySelector("[role=radiogroup] :focus:not(:focus-visible)")?.blur();
    this.setAnimation(animation);
  }

  addListeners(signal) {
    this.find(".toolbar").onclick = (event) => this.runAction(event.target.closest("[data-act]")?.dataset.act);
    this.scrubber.oninput = () => this.seek(Number(this.scrubber.value));
    this.find("select").onchange = () => {
      if (this.playTimer) this.play();
    };
    const onFullscreenChange = () => {
      if (!document.fullscreenElement) this.setPresenting(false);
    };
    document.addEventListener("keydown", (event) => this.onKeyDown(event), { signal });
    document.addEventListener("fullscreenchange", onFullscreenChange, { signal });
    if (this.options.linked) {
      const pagePath = location.pathname;
      const onBackOrForward = () => {
        clearTimeout(this.addressTimer);
        if (location.pathname === pagePath) this.showStepInAddress();
      };
      addEventListener("popstate", onBackOrForward, { signal });
    }
    // After a click on a slider, the arrow keys should go on stepping.
    afterClick(this.root, () => this.find(".slider-bar input:focus")?.blur(), signal);
  }

  // Shows the animation that the page sent or, with a `movedSlider`, that of the slider's stop.
  setAnimation(animation, movedSlider) {
    if (!movedSlider) this.pageAnimationId = animation.id;
    for (const slider of this.sliders) {
      if (slider !== movedSlider) slider.resetTo(animation);
    }
    if (animation.id !== this.loadedId) this.loadTracks(animation);
    this.loadedId = animation.id;
    for (const slider of this.sliders) slider.draw(animation);
    if (animation.curvature !== undefined) this.root.dataset.curvature = animation.curvature;
    this.showStep(this.wantedStep);
  }

  // Hands the animations of a slider's stops, if there are any, to the slider that they belong to.
  setStops(stops) {
    if (!stops) return;
    for (const slider of this.sliders) slider.receiveAnimations(stops);
  }

  // Whether `animation` is a stop of one of this player's sliders.
  hasSliderFor(animation) {
    return this.sliders.some((slider) => slider.data && slider.data.key === animation.sliders?.[slider.quantity]?.key);
  }

  loadTracks(animation) {
    const container = this.find(".tracks");
    container.innerHTML = animation.tracks.map((track) => track.html).join("");
    this.tracks = animation.tracks.map((data, i) => new Track(container.children[i], data));
    this.quiz = new Quiz(this.tracks[0], () => this.seek(this.step + 1));
    this.button("level").hidden = this.tracks.every((track) => track.moves.length === track.changes.length);
    // Empty if Predict mode works, and undefined in a layout that has no such button.
    this.whyNotPredictable = animation.unpredictable;
    if (this.whyNotPredictable) this.isPredicting = false;
    this.button("predict").hidden = this.whyNotPredictable === undefined;
    this.showDescription(animation.description);
  }

  // The first description is written at once. A later one waits, so that a drag writes only that of its last stop.
  showDescription(description) {
    const figure = { node: () => this.root, name: () => `step-${this.step}`, description };
    const write = () => this.root.nextSibling?.replaceChildren(figureTools(figure));
    clearTimeout(this.descriptionTimer);
    if (this.loadedId) this.descriptionTimer = setTimeout(write, DESCRIPTION_DELAY_MS);
    else write();
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  button(action) {
    return this.find(`[data-act="${action}"]`);
  }

  stepCount(track) {
    return this.showsEverySwap ? track.changes.length : track.moves.length;
  }

  get lastStep() {
    return Math.max(...this.tracks.map((track) => this.stepCount(track))) - 1;
  }

  // The question that Predict mode is asking now, if any.
  get question() {
    const [track] = this.tracks;
    return this.isPredicting ? track.questions[track.frame] : undefined;
  }

  // Goes to a step and remembers it for the next animation. Any slider's explanation is put away.
  goToStep(step) {
    this.find(".slider-bar")?.removeAttribute("data-shows");
    this.showStep(step);
    const isAtEnd = this.step > 0 && this.step === this.lastStep;
    this.wantedStep = isAtEnd ? Infinity : this.step;
  }

  // Pauses, and goes to a step.
  seek(step) {
    this.pause();
    this.goToStep(step);
  }

  // Draws a step, or the nearest one that exists. A shorter track waits at its end.
  showStep(step) {
    const lastStep = this.lastStep;
    this.step = Math.max(0, Math.min(lastStep, step));
    for (const track of this.tracks) {
      const index = Math.min(this.step, this.stepCount(track) - 1);
      track.show(this.showsEverySwap ? index : track.moves[index]);
    }
    this.root.dataset.step = this.step;
    this.root.dataset.steps = lastStep + 1;
    this.updateToolbar(lastStep);
    this.root.classList.toggle("predicting", this.isPredicting);
    this.root.classList.toggle("asking", Boolean(this.question));
    this.quiz.ask(this.question);
    if (this.options.linked && !this.options.linkQuery) this.updateAddressSoon();
  }

  updateToolbar(lastStep) {
    this.scrubber.max = lastStep;
    this.scrubber.value = this.step;
    this.find(".position").textContent = `${this.step} / ${lastStep}`;
    for (const action of ["first", "back"]) this.button(action).ariaDisabled = this.step === 0;
    for (const action of ["next", "last"]) this.button(action).ariaDisabled = this.step === lastStep;
    this.button("level").ariaPressed = this.showsEverySwap;
    this.button("predict").ariaPressed = this.isPredicting;
  }

  // Browsers throttle history updates, so this waits for a pause in the stepping.
  updateAddressSoon() {
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => {
      if (this.root.isConnected) history.replaceState(history.state, "", this.linkToStep());
    }, ADDRESS_DELAY_MS);
  }

  showStepInAddress() {
    const query = new URLSearchParams(location.search);
    this.pause();
    if (!this.isPredicting) this.showsEverySwap = query.get("level") !== "moves";
    this.wantedStep = Number.parseInt(query.get("step"), 10) || 0;
    this.showStep(this.wantedStep);
  }

  linkToStep() {
    const url = new URL(location.href);
    const parameters = new URLSearchParams();
    if (this.step) parameters.append("step", this.step);
    if (!this.showsEverySwap) parameters.append("level", "moves");
    for (const [key, value] of url.searchParams) {
      if (key !== "step" && key !== "level") parameters.append(key, value);
    }
    for (const [key, value] of Object.entries(this.options.linkQuery ?? {})) parameters.append(key, value);
    url.search = parameters;
    return url.href;
  }

  play() {
    this.pause();
    if (this.step === this.lastStep) this.goToStep(0);
    const stepMs = Number(this.find("select").value);
    this.playTimer = setInterval(() => {
      this.goToStep(this.step + 1);
      if (this.step === this.lastStep || this.question) this.pause();
    }, stepMs);
    this.setPlayButton("Pause", ICONS.pause);
  }

  pause() {
    if (!this.playTimer) return;
    clearInterval(this.playTimer);
    this.playTimer = null;
    this.setPlayButton("Play", ICONS.play);
  }

  setPlayButton(label, icon) {
    const button = this.button("play");
    button.title = label;
    button.ariaLabel = label;
    button.querySelector("path").setAttribute("d", icon);
  }

  // Switches between every swap and the moves alone, and keeps the place in the longest track.
  setShowsEverySwap(showsEverySwap) {
    let longest = this.tracks[0];
    for (const track of this.tracks) {
      if (this.stepCount(track) > this.stepCount(longest)) longest = track;
    }
    this.showsEverySwap = showsEverySwap;
    if (showsEverySwap) this.goToStep(longest.frame);
    else this.goToStep(longest.moves.findLastIndex((frame) => frame <= longest.frame));
  }

  // Predict mode shows the moves alone, since the swaps tried would give the answer away.
  togglePredicting() {
    this.pause();
    if (this.whyNotPredictable) {
      this.tracks[0].overlay({ "say.text": this.whyNotPredictable, "say.data-s": "" });
    } else if (this.isPredicting) {
      this.isPredicting = false;
      this.setShowsEverySwap(this.showedEverySwap);
    } else {
      this.isPredicting = true;
      this.showedEverySwap = this.showsEverySwap;
      this.setShowsEverySwap(false);
      if (!this.question) this.goToStep(0);
    }
  }

  setPresenting(isPresenting) {
    this.root.classList.toggle("projected", isPresenting);
    this.button("present").ariaPressed = isPresenting;
    this.presenter?.stop();
    this.presenter = null;
    if (!isPresenting) return;
    this.presenter = new Presenter(this.root, {
      next: () => this.runAction("next"),
      back: () => this.runAction("back"),
      first: () => this.runAction("first"),
      last: () => this.runAction("last"),
      skip: () => this.runAction("last"),
      leave: () => this.runAction("present"),
    });
    this.updateQrCode();
  }

  // Sets what the QR code offers to the audience while presenting: the `query` of its link, and its `caption`.
  setAudienceLink(audienceLink) {
    this.audienceLink = audienceLink;
    this.updateQrCode();
  }

  updateQrCode() {
    this.presenter?.showLink(publicLink(this.audienceLink?.query), this.audienceLink?.caption ?? "Scan to open this.");
  }

  // Does what the toolbar's button with this `data-act` does.
  runAction(name) {
    const actions = {
      first: () => this.seek(0),
      back: () => this.seek(this.step - 1),
      next: () => this.seek(this.step + 1),
      last: () => this.seek(Infinity),
      play: () => (this.playTimer ? this.pause() : this.play()),
      level: () => {
        this.isPredicting = false;
        this.setShowsEverySwap(!this.showsEverySwap);
      },
      predict: () => this.togglePredicting(),
      present: () => this.setPresenting(!this.presenter),
      link: () => copyText(this.linkToStep(), this.button("link")),
    };
    actions[name]?.();
  }

  // The action of a key, if it is meant for this player. Keys that no control uses go to the page's first player.
  actionForKey(key) {
    const focused = document.activeElement ?? document.body;
    const isInside = this.root.contains(focused);
    if (isInside) {
      if (focused.matches("select, .slider-bar input")) return undefined;
    } else if (focused.closest(`${USES_ARROW_KEYS}, .player`) || document.querySelector(".player") !== this.root) {
      return undefined;
    }
    if (key === " ") {
      const takesSpace = focused === this.root || (this.options.main && focused === document.body);
      return takesSpace ? "play" : undefined;
    }
    if (key in ARROW_KEYS) return ARROW_KEYS[key];
    return isInside || this.options.main ? PAGING_KEYS[key] : undefined;
  }

  onKeyDown(event) {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || !this.root.isConnected) return;
    const action = this.actionForKey(event.key);
    if (!action) return;
    event.preventDefault();
    this.runAction(action);
  }

  // Ends the player's timers and listeners, before it is removed or replaced.
  stop() {
    this.pause();
    clearTimeout(this.addressTimer);
    this.listeners.abort();
    this.presenter?.stop();
  }
}

// Shows `animation` in `host`, and returns the player. A player that is already there stays, with its step, if the
// animation is the same or is a stop of one of its sliders.
//
// `options`:
//   main       it is the page's main player, and takes the paging keys wherever the focus is
//   linked     it keeps its step in the address
//   shareable  that address works elsewhere, so "Copy link" is offered
//   linkQuery  the query parameters that a link needs and the address leaves out
//   step       the step to open at
//   level      "moves" to skip the swaps that are only tried
// `page` may have two callbacks, which get a slider's key:
//   onStopsNeeded(key) asks for the animations of its stops
//   onStopChosen(key, stop) makes the instance at that stop the open one
// `isStale` says that a slider has been moved since the page computed `animation`.
export function mountPlayer(host, animation, options, page = {}, isStale = false) {
  const running = host.player?.listeners.signal.aborted ? undefined : host.player;
  if (running?.hasSliderFor(animation)) {
    for (const slider of running.sliders) slider.page = page;
    running.options = options;
    running.button("link").hidden = !options.shareable;
    if (!isStale && !running.sliders.some((slider) => slider.isInUse)) running.setAnimation(animation);
  } else if (running?.pageAnimationId !== animation.id) {
    let level = options.level;
    if (host.player) {
      level = host.player.showsEverySwap ? "swaps" : "moves";
      host.player.stop();
    }
    host.player = new Player(host, animation, { ...options, level }, page);
  }
  return host.player;
}
