// Shows a page from reader.py: its figures, its question, and how far this browser has come.

import { mountFigure, mountStill } from "../figures/figure.js";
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

function showProgress(root) {
  const links = [...root.querySelectorAll("[data-chapter]")];
  const done = links.filter((link) => progress().answered.includes(link.dataset.chapter));
  for (const link of done) {
    link.dataset.s = "done";
    link.firstChild.textContent = "✓";
  }
  root.querySelector("[data-progress]")?.replaceChildren(`${done.length} of ${links.length} answered`);
}

function offerToResume(root, chapter) {
  const [first, ...later] = root.querySelectorAll("[data-chapter]");
  const last = later.find((link) => link.dataset.chapter === progress().last);
  if (first.dataset.chapter !== chapter) return remember({ last: chapter });
  if (!last) return;
  const offer = root.querySelector("[data-resume]");
  offer.lastChild.setAttribute("href", last.getAttribute("href"));
  offer.lastChild.textContent = `Go on with “${last.lastChild.textContent}” →`;
  offer.hidden = false;
}

function recordAnswers(root, question) {
  watchQuestion(question, (right) => {
    if (right) remember({ answered: [...new Set([...progress().answered, question.dataset.of])] });
    showProgress(root);
  });
}

// On paper a figure has its caption, which speaks of the end of its tour.
function printTellingStates(figures) {
  window.onbeforeprint = () => {
    const states = figures.map((figure) => figure.state);
    for (const figure of figures) figure.show(figure.deck.tour.at(-1));
    window.onafterprint = () => {
      for (const [i, figure] of figures.entries()) figure.show(states[i]);
    };
  };
}

// `root` already holds the page's text. A deck may be JSON text, or parsed.
export function enliven(root, { decks, chapter }) {
  const places = [...root.querySelectorAll("[data-figure]")];
  for (const place of places) {
    const name = place.dataset.figure;
    const deck = typeof decks[name] === "string" ? JSON.parse(decks[name]) : decks[name];
    if (place.closest(".handout")) mountStill(place, deck, name);
    else mountFigure(place, deck, { name });
  }
  printTellingStates(places.flatMap((place) => place.figure ?? []));
  for (const question of root.querySelectorAll(".question")) recordAnswers(root, question);
  if (chapter) {
    root.querySelector("nav details").open = root.querySelector(".reader").clientWidth >= WIDE;
    offerToResume(root, chapter);
    showProgress(root);
  }
  // The figures had no height when the browser looked for the one that the address names.
  places.find((place) => `#${place.dataset.figure}` === location.hash)?.parentElement.scrollIntoView();
}
