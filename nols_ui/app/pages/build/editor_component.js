// The editor as a Streamlit component. See editor.py.
import { Editor } from "../../editor/grid.js";
import { Drafts } from "../../editor/history.js";
import { delayLinksWhile } from "../../shell/delay_links.js";

// The module outlives a page, so the history survives a visit to another page even where there is no storage.
const drafts = new Drafts();

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  const wasOnScreen = Boolean(host.editor);
  host.editor ??= new Editor(host, drafts);
  host.editor.configure(data);
  const isReplaced = drafts.update(data, (state) => setStateValue("state", state), wasOnScreen);
  if ((isReplaced || !wasOnScreen) && drafts.draft) host.editor.draw();

  host.onkeydown = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    const key = event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    if (key === "z" && !event.shiftKey) host.editor.undo();
    else host.editor.redo();
  };
  host.listeners?.abort();
  host.listeners = new AbortController();
  delayLinksWhile(() => drafts.hasUnsentEdits, host.listeners.signal);
  return () => host.listeners.abort();
}
