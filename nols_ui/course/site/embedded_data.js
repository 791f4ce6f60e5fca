// Reads the JSON in a page of the static site: the page's data, and the items from embedded_data.py that it names.

export const embeddedText = (key) => document.getElementById(key).textContent;
export const pageData = () => JSON.parse(embeddedText("data"));

// Turns figures' keys into their specs, as JSON text. Both are by the figures' names.
export function embeddedSpecs(keys) {
  return Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, embeddedText(key)]));
}
