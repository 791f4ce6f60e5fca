// The data in a page of the static course: its own, and the pieces from pieces.py that it names by their keys.

export const embeddedText = (key) => document.getElementById(key).textContent;
export const pageData = () => JSON.parse(embeddedText("data"));
export const specsOf = (keys) =>
  Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, embeddedText(key)]));
