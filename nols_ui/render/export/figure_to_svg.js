// A figure as one SVG file. A copy is laid out off the screen, in light colours and at a fixed width, and then traced.

import { copyOfDrawing } from "./copy_svg.js";
import { decoration, linesOf, written } from "./html_to_svg.js";
import { cropped, drawn, FONT } from "./svg_nodes.js";

const MARGIN = 12;
const EVERYWHERE = { left: -Infinity, right: Infinity, bottom: Infinity };

// What ::before draws has no node to measure, so it is given one.
function embodyMarks(sheet) {
  for (const element of sheet.querySelectorAll(":not(svg, svg *)")) {
    const style = getComputedStyle(element, "::before");
    if (!style.content.startsWith('"')) continue;
    const mark = Object.assign(document.createElement("span"), { textContent: style.content.slice(1, -1) });
    for (const name of style) mark.style.setProperty(name, style.getPropertyValue(name));
    element.dataset.embodied = "";
    element.prepend(mark);
  }
}

// The nodes that draw `element`. Whatever takes room is added to `taken`.
function traced(element, within, taken) {
  const style = getComputedStyle(element);
  if (style.display === "none") return [];
  if (element.localName === "svg") {
    const [copy, box] = copyOfDrawing(element);
    taken.push(box);
    return [copy];
  }
  const visible = style.visibility === "visible";
  const crops = ["hidden", "clip"].includes(style.overflowX) || style.contain === "strict";
  const frame = crops && style.display !== "contents" ? element.getBoundingClientRect() : null;
  const own = [];
  for (const box of visible ? element.getClientRects() : []) {
    const parts = decoration(element, box, style);
    if (parts.length && within === EVERYWHERE) taken.push(box);
    own.push(...parts);
  }
  const inner = [...element.childNodes].flatMap((child) => {
    if (child.nodeType === Node.ELEMENT_NODE) return traced(child, frame ?? within, taken);
    const lines = visible && child.nodeType === Node.TEXT_NODE ? linesOf(child, frame ?? within) : [];
    taken.push(...lines);
    return lines.flatMap((line) => written(line, style));
  });
  if (frame && inner.length) taken.push(frame);
  const parts = [
    ...own,
    ...(frame && inner.length && element.childElementCount > 1 ? [cropped(frame, ...inner)] : inner),
  ];
  return style.opacity < 1 ? [drawn("g", { opacity: style.opacity }, ...parts)] : parts;
}

// The file's text, and its size.
export function svgOf(figure) {
  const sheet = Object.assign(document.createElement("div"), { className: "nols sheet", inert: true });
  sheet.append(figure.cloneNode(true));
  document.body.append(sheet);
  for (const fold of sheet.querySelectorAll("details:not([open])")) fold.remove();
  embodyMarks(sheet);
  const taken = [];
  const parts = traced(sheet.firstChild, EVERYWHERE, taken);
  const [left, top] = ["left", "top"].map((side) => Math.floor(Math.min(...taken.map((box) => box[side]))) - MARGIN);
  const [right, bottom] = ["right", "bottom"].map((side) => Math.max(...taken.map((box) => box[side])) + MARGIN);
  sheet.remove();

  const size = { width: Math.ceil(right - left), height: Math.ceil(bottom - top) };
  const page = { version: "1.1", ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": FONT };
  const whole = drawn("g", { transform: `translate(${-left} ${-top})` }, ...parts);
  const svg = drawn("svg", page, drawn("rect", { ...size, fill: "#ffffff" }), whole);
  return { text: `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`, ...size };
}
