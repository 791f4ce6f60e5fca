// The grid editor as a Streamlit component.

import { Grids } from "../../editor/grid.js";
import { Drafts } from "../../editor/history.js";
import { pageLinkAt } from "../../shell/internals/dom.js";

const LONGEST_HOLD = 3000;
// The module outlives a page, so the history survives a visit to another even where there is no storage.
const drafts = new Drafts();
let heldLink = null;
let releasing = false;

// A change of page would cancel an edit on its way to the server, so a link waits until the edit has arrived.
function holdLink(event) {
  const link = pageLinkAt(event.target);
  if (!link || !drafts.unsettled || releasing) return;
  event.preventDefault();
  event.stopPropagation();
  heldLink = link;
  setTimeout(releaseLink, LONGEST_HOLD);
}

function releaseLink() {
  releasing = true;
  heldLink?.click();
  [heldLink, releasing] = [null, false];
}

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  const watched = Boolean(host.grids);
  host.grids ??= new Grids(host, drafts);
  Object.assign(host.grids, { sheets: data.sheets, limits: data.limits, valid: data.draft });
  const replaced = drafts.hear(data, (state) => setStateValue("state", state), watched);
  if ((replaced || !watched) && drafts.draft) host.grids.draw();
  if (!drafts.unsettled) releaseLink();

  host.onkeydown = (event) => {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    host.grids.travel(key === "z" && !event.shiftKey);
  };
  document.addEventListener("click", holdLink, true);
  return () => document.removeEventListener("click", holdLink, true);
}
