// Runs on every page. It applies the server's changes to "Yours" and reports the stored list (see storage_sync.py).
// Its report also starts a new session after a lost connection, since Streamlit does not rerun an idle page.
import { delayLinksAfterTyping } from "./delay_links.js";
import { dropEntry, entryOf, listEntries, putEntry } from "./storage.js";
import { afterRun, watchConnection } from "./streamlit_internals/dom.js";

// What this tab has done for the server's current session.
let session = { id: null };

function listsAgree(entries, serverList) {
  const ownList = entries.map(({ id, stored }) => `${id}:${stored}`).sort();
  return ownList.join() === serverList;
}

// Each report costs a rerun, so one is sent only if it tells the server something, or if it is forced.
function report({ data, setStateValue }, force = false) {
  const entries = listEntries();
  const fetched = data.wanted ? { id: data.wanted, data: entryOf(data.wanted)?.data ?? null } : null;
  const state = { session: session.id, lastApplied: session.lastApplied, entries, fetched };
  const text = JSON.stringify(state);
  // An instance that was sent would travel with every later rerun, so a further report withdraws it.
  const isDue = !listsAgree(entries, data.listed) || data.confirm || fetched || session.hasSentInstance;
  if (!force && (!isDue || text === session.lastReport)) return;
  session.lastReport = text;
  session.hasSentInstance = Boolean(fetched);
  setStateValue("state", { ...state, time: Date.now() });
}

function applyChanges(changes) {
  for (const { number, put, entry, drop } of changes) {
    if (number <= session.lastApplied) continue;
    if (put) putEntry(put, entry);
    for (const id of drop) dropEntry(id);
    session.lastApplied = number;
  }
}

// Reports after a reconnect, and when the tab gets the focus. Returns a function that stops this.
function watchTab(host) {
  const listeners = new AbortController();
  let isConnected = true;
  let wentBackOffline = false;
  const stopWatching = watchConnection((connected) => {
    isConnected = connected;
    if (!connected) return;
    // Streamlit drops a Back that was pressed while it was offline.
    if (wentBackOffline) location.reload();
    else report(host.component, true);
  });
  const onBackOrForward = () => {
    wentBackOffline = !isConnected;
  };
  addEventListener("popstate", onBackOrForward, { signal: listeners.signal });
  delayLinksAfterTyping(listeners.signal); // here, since this is the one script that every page has
  // Another tab may have changed the storage.
  addEventListener("focus", () => report(host.component), { signal: listeners.signal });
  return () => {
    stopWatching();
    listeners.abort();
  };
}

export default function (component) {
  const { data, parentElement } = component;
  const host = parentElement.querySelector(".host");
  host.replaceChildren(document.createElement("span"));
  if (session.id !== data.session) session = { id: data.session, lastApplied: 0 };
  if (!host.component) session.lastReport = null; // a change of page may have swallowed it
  host.component = component;
  applyChanges(data.changes);

  host.cancelConfirmation?.();
  if (data.confirm && !data.wanted) {
    // A report carries every widget's value. Sent at once, it could bring back the instance that was just replaced.
    host.cancelConfirmation = afterRun(() => {
      if (host.isConnected) report(host.component);
    });
  } else {
    report(component);
  }
  host.stopWatching ??= watchTab(host);
  return host.stopWatching;
}
