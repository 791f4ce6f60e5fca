// "Yours" in the browser's own storage: a key for each instance, so that two tabs never overwrite each other.
// docs/links.md describes the entries.

const PREFIX = "nols-yours-1:";
// Entries that the storage refused last only as long as this tab.
const unstored = new Map();

function read(id) {
  try {
    const entry = JSON.parse(localStorage.getItem(PREFIX + id));
    return typeof entry?.name === "string" && typeof entry.data === "string" ? entry : undefined;
  } catch {
    return undefined;
  }
}

function storedIds() {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
  } catch {
    return [];
  }
}

function write(id, entry) {
  try {
    if (entry) localStorage.setItem(PREFIX + id, JSON.stringify(entry));
    else localStorage.removeItem(PREFIX + id);
    return true;
  } catch {
    return false;
  }
}

export function entryOf(id) {
  return read(id) ?? unstored.get(id);
}

// Whether the entry will outlast the tab.
export function putEntry(id, { name, made, data }) {
  const old = entryOf(id);
  const entry = { name, made: made || Boolean(old?.made), time: made || !old ? Date.now() : old.time, data };
  const stored = data !== null && write(id, entry);
  if (stored) unstored.delete(id);
  else unstored.set(id, entry);
  return stored;
}

export function dropEntry(id) {
  unstored.delete(id);
  write(id, null);
}

// Newest first, without their data.
export function listEntries() {
  return [...new Set([...storedIds(), ...unstored.keys()])]
    .map((id) => ({ id, ...entryOf(id) }))
    .filter((entry) => entry.name !== undefined)
    .sort((a, b) => b.time - a.time)
    .map(({ id, name, made }) => ({ id, name, made: Boolean(made), stored: !unstored.has(id) }));
}
