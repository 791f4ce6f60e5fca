// Brings a chapter's HTML from reader.py to life: its figures, its question, and the student's progress.

import { mountFigure, mountStaticFigure } from "../../render/animation/interactive.js";
import { watchQuestion } from "./question.js";

const STORAGE_KEY = "nols-lesson-1";
const SIDE_CONTENTS_WIDTH = 860; // from this width, reader.css puts the contents beside the text
// The slugs of the chapters answered, and of the last one opened. Without localStorage it lasts as long as this page.
let lastKnownProgress = { answered: [], last: null };

function readProgress() {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY));
    if (Array.isArray(stored.answered)) lastKnownProgress = stored;
  } catch {}
  return lastKnownProgress;
}

function saveProgress(changes) {
  lastKnownProgress = { ...readProgress(), ...changes };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(lastKnownProgress));
  } catch {}
}

// The slug of a chapter in the table of contents, and then the old slugs that lead to it.
const chapterSlugs = (link) => link.dataset.chapter.split(" ");

function showProgress(root) {
  const links = [...root.querySelectorAll("[data-has-question]")];
  const done = links.filter((link) => chapterSlugs(link).some((slug) => readProgress().answered.includes(slug)));
  for (const link of done) {
    link.dataset.s = "done";
    link.firstChild.textContent = "✓";
  }
  const count = root.querySelector("[data-progress]");
  if (!count || !links.length) return;
  count.textContent = count.dataset.progress.replace("{done}", done.length).replace("{all}", links.length);
}

// The first chapter offers a link to the one that was opened last. Any other chapter records itself as that.
function offerToResume(root, chapter) {
  const [first, ...later] = root.querySelectorAll("[data-chapter]");
  const last = later.find((link) => chapterSlugs(link).includes(readProgress().last));
  if (chapterSlugs(first)[0] !== chapter) return saveProgress({ last: chapter });
  if (!last) return;
  const offer = root.querySelector("[data-resume]");
  offer.lastChild.setAttribute("href", last.getAttribute("href"));
  offer.lastChild.textContent = `${offer.dataset.resume} “${last.lastChild.textContent}” →`;
  offer.hidden = false;
}

function recordAnswer(root, chapter) {
  saveProgress({ answered: [...new Set([...readProgress().answered, chapter])] });
  showProgress(root);
}

// A printed figure has its caption, which describes its last key state. So it shows that state while it is printed.
function printLastKeyStates(figures) {
  window.onbeforeprint = () => {
    const states = figures.map((figure) => figure.state);
    for (const figure of figures) figure.show(figure.spec.keyStates.at(-1));
    window.onafterprint = () => {
      for (const [i, figure] of figures.entries()) figure.show(states[i]);
    };
  };
}

// `root` already holds the page's HTML. `specs` has each figure's data by its name, as JSON text or parsed.
export function mountChapter(root, { specs, chapter }) {
  const hosts = [...root.querySelectorAll("[data-figure]")];
  for (const host of hosts) {
    const name = host.dataset.figure;
    const spec = typeof specs[name] === "string" ? JSON.parse(specs[name]) : specs[name];
    if (host.closest(".handout")) mountStaticFigure(host, spec, name);
    else mountFigure(host, spec, { name });
  }
  printLastKeyStates(hosts.flatMap((host) => host.figure ?? []));
  for (const question of root.querySelectorAll(".question")) {
    watchQuestion(question, (right) => {
      if (right) recordAnswer(root, question.dataset.slug);
    });
  }
  if (root.querySelector("[data-chapter]")) {
    for (const host of hosts) {
      // Solving a figure's puzzle counts as answering the chapter.
      host.onclick = () => {
        if (host.querySelector("[data-solved]")) recordAnswer(root, chapter);
      };
    }
    root.querySelector("nav details").open = root.querySelector(".reader").clientWidth >= SIDE_CONTENTS_WIDTH;
    offerToResume(root, chapter);
    showProgress(root);
  }
  // The figures had no height when the browser looked for the one that the address names.
  hosts.find((host) => `#${host.dataset.figure}` === location.hash)?.parentElement.scrollIntoView();
}
