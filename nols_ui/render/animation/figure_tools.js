// The line under every figure: its description, folded away, and the buttons that save it.

import { saveAs } from "../export/save.js";

const FORMAT_LABELS = { svg: "SVG", png: "PNG", tex: "LaTeX" };

function toolButton(label, onClick) {
  const button = document.createElement("button");
  button.type = "button";
  button.textContent = label;
  button.onclick = onClick;
  return button;
}

// A button that saves `node()` as a file called `name()`. Both are functions, as the figure may change meanwhile.
export function saveButton(format, node, name) {
  const button = toolButton(FORMAT_LABELS[format], () => saveAs(node(), `${name()}.${format}`));
  button.title =
    format === "tex" ? "Save the table as LaTeX" : `Save the figure as it is now, as ${FORMAT_LABELS[format]}`;
  button.dataset.testid = `save-${format}`;
  return button;
}

// `description` is HTML. With a function `present`, there is a Present button too.
export function figureTools({ node, name, description = "", formats = ["svg", "png"], present }) {
  const tools = document.createElement("div");
  tools.className = "nols figure-tools";
  const details = `<details class="in-words"><summary>This figure in words</summary>${description}</details>`;
  tools.innerHTML = `<div class="saves"></div>${description ? details : ""}`;
  const buttons = tools.firstChild;
  if (present) buttons.append(toolButton("Present", present));
  buttons.append("Save as", ...formats.map((format) => saveButton(format, node, name)));
  const withTable = tools.querySelector(".in-words:has(table)");
  withTable?.append(saveButton("tex", () => withTable, name));
  return tools;
}
