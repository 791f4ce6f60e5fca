// A figure's description, folded away under it.

export function inWords(description) {
  if (!description) return "";
  return `<details class="nols in-words"><summary>This figure in words</summary>${description}</details>`;
}
