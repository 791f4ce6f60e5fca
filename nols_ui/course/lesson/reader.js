// Shows a page from reader.py: its figures, its question, and how far this browser has come.

import { mountFigure, mountStaticFigure } from "../../render/animation/interactive.js";
import { watchQuestion } from "./question.js";

const STORAGE_KEY = "nols-lesson-1";
const WIDE = 860; // from this width, reader.css puts the contents beside the text
// Where the storage is refused, progress lasts as long as this page.
let remembered = { answered: [], last: null };

function progress() {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY));
    if (Array.isArray(stored.answered)) remembered = stored;
  } catch {}
  return remembered;
}

function remember(changes) {
  remembered = { ...progress(), ...changes };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(remembered));
  } catch {}
}

// A chapter's own address, and then those of chapters that it has taken in.
const addressesOf = (link) => link.dataset.chapter.split(" ");

function showProgress(root) {
  const links = [...root.querySelectorAll("[data-asks]")];
  const done = links.filter((link) => addressesOf(link).some((slug) => progress().answered.includes(slug)));
  for (const link of done) {
    link.dataset.s = "done";
    link.firstChild.textContent = "✓";
  }
  const count = root.querySelector("[data-progress]");
  if (!count || !links.length) return;
  count.textContent = count.dataset.progress.replace("{done}", done.length).replace("{all}", links.length);
}

function offerToResume(root, chapter) {
  const [first, ...later] = root.querySelectorAll("[data-chapter]");
  const last = later.find((link) => addressesOf(link).includes(progress().last));
  if (addressesOf(first)[0] !== chapter) return remember({ last: chapter });
  if (!last) return;
  const offer = root.querySelector("[data-resume]");
  offer.lastChild.setAttribute("href", last.getAttribute("href"));
  offer.lastChild.textContent = `${offer.dataset.resume} “${last.lastChild.textContent}” →`;
  offer.hidden = false;
}

function recordAnswer(root, chapter) {
  remember({ answered: [...new Set([...progress().answered, chapter])] });
  showProgress(root);
}

// On paper a figure has its caption, which speaks of the end of its tour.
function printTellingStates(figures) {
  window.onbeforeprint = () => {
    const states = figures.map((figure) => figure.state);
    for (const figure of figures) figure.show(figure.spec.keyStates.at(-1));
    window.onafterprint = () => {
      for (const [i, figure] of figures.entries()) figure.show(states[i]);
    };
  };
}

// `root` already holds the page's text. A spec may be JSON text, or parsed.
export function mountChapter(root, { specs, chapter }) {
  const places = [...root.querySelectorAll("[data-figure]")];
  for (const place of places) {
    const name = place.dataset.figure;
    const spec = typeof specs[name] === "string" ? JSON.parse(specs[name]) : specs[name];
    if (place.closest(".handout")) mountStaticFigure(place, spec, name);
    else mountFigure(place, spec, { name });
  }
  printTellingStates(places.flatMap((place) => place.figure ?? []));
  for (const question of root.querySelectorAll(".question")) {
    watchQuestion(question, (right) => right && recordAnswer(root, question.dataset.of));
  }
  if (root.querySelector("[data-chapter]")) {
    for (const place of places)
      place.onclick = () => place.querySelector("[data-solved]") && recordAnswer(root, chapter);
    root.querySelector("nav details").open = root.querySelector(".reader").clientWidth >= WIDE;
    offerToResume(root, chapter);
    showProgress(root);
  }
  // The figures had no height when the browser looked for the one that the address names.
  places.find((place) => `#${place.dataset.figure}` === location.hash)?.parentElement.scrollIntoView();
}
