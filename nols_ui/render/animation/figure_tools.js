// The line under every figure: its description, folded away, and the buttons that save it.

import { saveAs } from "../export/save.js";

const FORMATS = { svg: "SVG", png: "PNG", tex: "LaTeX" };

function toolButton(label, pressed) {
  return Object.assign(document.createElement("button"), { type: "button", textContent: label, onclick: pressed });
}

// `node` and `name` are functions, since what is shown may have changed by the time of the click.
export function saveButton(format, node, name) {
  const button = toolButton(FORMATS[format], () => saveAs(node(), `${name()}.${format}`));
  button.title = format === "tex" ? "Save the table as LaTeX" : `Save the figure as it is now, as ${FORMATS[format]}`;
  button.dataset.testid = `save-${format}`;
  return button;
}

export function figureTools({ node, name, description = "", formats = ["svg", "png"], present }) {
  const tools = Object.assign(document.createElement("div"), { className: "nols figure-tools" });
  const fold = `<details class="in-words"><summary>This figure in words</summary>${description}</details>`;
  tools.innerHTML = `<div class="saves"></div>${description && fold}`;
  if (present) tools.firstChild.append(toolButton("Present", present));
  tools.firstChild.append("Save as", ...formats.map((format) => saveButton(format, node, name)));
  const words = tools.querySelector(".in-words:has(table)");
  words?.append(saveButton("tex", () => words, name));
  return tools;
}
