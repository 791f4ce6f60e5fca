// On every page. It keeps "Yours" in step with saved.py, and wakes a new session after a lost connection.

import { afterRun, watchConnection } from "./internals/dom.js";
import { dropEntry, entryOf, listEntries, putEntry } from "./storage.js";

let session = { name: null };

function report({ data, setStateValue }, insist = false) {
  const entries = listEntries();
  const supply = data.need && { id: data.need, data: entryOf(data.need)?.data ?? null };
  const state = { session: session.name, applied: session.applied, entries, supply };
  const text = JSON.stringify(state);
  const agreed =
    entries
      .map(({ id, stored }) => `${id}:${stored}`)
      .sort()
      .join() === data.listed;
  // Each report costs a rerun. A supplied instance would travel with every later one, so it is withdrawn again.
  const due = !agreed || data.confirm || supply || session.supplied;
  if (!insist && (!due || text === session.reported)) return;
  Object.assign(session, { reported: text, supplied: Boolean(supply) });
  setStateValue("state", { ...state, time: Date.now() });
}

export default function (component) {
  const { data, parentElement } = component;
  const host = parentElement.querySelector(".host");
  host.replaceChildren(document.createElement("span"));
  if (session.name !== data.session) session = { name: data.session, applied: 0 };
  if (!host.latest) session.reported = null; // a change of page may have swallowed the last report
  host.latest = component;
  for (const { number, put, entry, drop } of data.changes.filter((change) => change.number > session.applied)) {
    if (put) putEntry(put, entry);
    for (const id of drop) dropEntry(id);
    session.applied = number;
  }
  // A confirmation carries every widget's value. Sent at once, it could bring back the instance that was just replaced.
  host.waiting?.();
  if (data.confirm && !data.need) host.waiting = afterRun(() => host.isConnected && report(host.latest));
  else report(component);

  host.stop ??= watch(host);
  return host.stop;
}

function watch(host) {
  const listeners = new AbortController();
  let [connected, travelled] = [true, false];
  const unwatch = watchConnection((now) => {
    connected = now;
    // Streamlit does not rerun an idle page for a new session, and drops a Back that was pressed while offline.
    if (connected && travelled) location.reload();
    else if (connected) report(host.latest, true);
  });
  const listen = (event, react) => addEventListener(event, react, { signal: listeners.signal });
  listen("popstate", () => {
    travelled = !connected;
  });
  listen("focus", () => report(host.latest)); // another tab may have changed the storage
  return () => {
    unwatch();
    listeners.abort();
  };
}
