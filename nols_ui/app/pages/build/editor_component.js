// The editor as a Streamlit component. See editor.py.
import { Editor } from "../../editor/grid.js";
import { Drafts } from "../../editor/history.js";
import { pageLinkAt } from "../../shell/streamlit_internals/dom.js";

const MAX_LINK_DELAY_MS = 3000;
// The module outlives a page, so the history survives a visit to another page even where there is no storage.
const drafts = new Drafts();
let delayedLink = null;
let isFollowingLink = false;

// A change of page would cancel an edit on its way to the server, so a link waits until the edit has arrived.
function delayLink(event) {
  const link = pageLinkAt(event.target);
  if (!link || !drafts.hasUnsentEdits || isFollowingLink) return;
  event.preventDefault();
  event.stopPropagation();
  delayedLink = link;
  setTimeout(followDelayedLink, MAX_LINK_DELAY_MS);
}

function followDelayedLink() {
  isFollowingLink = true;
  delayedLink?.click();
  delayedLink = null;
  isFollowingLink = false;
}

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  const wasOnScreen = Boolean(host.editor);
  host.editor ??= new Editor(host, drafts);
  host.editor.configure(data);
  const isReplaced = drafts.update(data, (state) => setStateValue("state", state), wasOnScreen);
  if ((isReplaced || !wasOnScreen) && drafts.draft) host.editor.draw();
  if (!drafts.hasUnsentEdits) followDelayedLink();

  host.onkeydown = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    const key = event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    if (key === "z" && !event.shiftKey) host.editor.undo();
    else host.editor.redo();
  };
  document.addEventListener("click", delayLink, true);
  return () => document.removeEventListener("click", delayLink, true);
}
