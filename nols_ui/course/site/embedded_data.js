// The data in a page of the static course: its own, and the pieces from pieces.py that it names by their keys.

export const pieceText = (key) => document.getElementById(key).textContent;
export const pageData = () => JSON.parse(pieceText("data"));
export const decksOf = (keys) => Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, pieceText(key)]));
