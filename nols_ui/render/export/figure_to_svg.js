// Turns a figure into one SVG file. A copy of it is laid out invisibly, in light colours and at a fixed width.
// That copy is then traced: every box, text and drawing in it becomes SVG nodes at the same position.

import { copySvg } from "./copy_svg.js";
import { measureLines, traceBox, traceLine } from "./html_to_svg.js";
import { clippedGroup, EXPORT_FONT, svgNode } from "./svg_nodes.js";

const EXPORT_MARGIN = 12;
const NO_CLIP = { left: -Infinity, right: Infinity, bottom: Infinity };

// A ::before has no node that could be measured, so each becomes a real span. export.css hides the original.
function replacePseudoElements(surface) {
  for (const element of surface.querySelectorAll(":not(svg, svg *)")) {
    const style = getComputedStyle(element, "::before");
    if (!style.content.startsWith('"')) continue;
    const span = document.createElement("span");
    span.textContent = style.content.slice(1, -1); // without the quotes
    for (const name of style) span.style.setProperty(name, style.getPropertyValue(name));
    element.dataset.beforeReplaced = "";
    element.prepend(span);
  }
}

// The box at which an element cuts off its contents, or null if it does not.
function clippingBox(element, style) {
  const clips = ["hidden", "clip"].includes(style.overflowX) || style.contain === "strict";
  return clips && style.display !== "contents" ? element.getBoundingClientRect() : null;
}

// The SVG nodes that draw `element`, of which only the part within `outerClip` is seen.
// The box of everything drawn is added to `drawnBoxes`, from which the file gets its size.
function traceElement(element, outerClip, drawnBoxes) {
  const style = getComputedStyle(element);
  if (style.display === "none") return [];
  if (element.localName === "svg") {
    const { copy, box } = copySvg(element);
    drawnBoxes.push(box);
    return [copy];
  }
  const isVisible = style.visibility === "visible";
  const nodes = [];
  if (isVisible) {
    for (const box of element.getClientRects()) {
      const boxNodes = traceBox(element, box, style);
      if (boxNodes.length > 0 && outerClip === NO_CLIP) drawnBoxes.push(box);
      nodes.push(...boxNodes);
    }
  }

  const ownClip = clippingBox(element, style);
  const clip = ownClip ?? outerClip;
  const contents = [];
  for (const child of element.childNodes) {
    if (child.nodeType === Node.ELEMENT_NODE) {
      contents.push(...traceElement(child, clip, drawnBoxes));
    } else if (child.nodeType === Node.TEXT_NODE && isVisible) {
      for (const line of measureLines(child, clip)) {
        drawnBoxes.push(line);
        contents.push(...traceLine(line, style));
      }
    }
  }
  const clipsContents = ownClip !== null && contents.length > 0;
  if (clipsContents) drawnBoxes.push(ownClip);
  if (clipsContents && element.childElementCount > 1) nodes.push(clippedGroup(ownClip, ...contents));
  else nodes.push(...contents);
  return style.opacity < 1 ? [svgNode("g", { opacity: style.opacity }, ...nodes)] : nodes;
}

// The file's `text`, with its `width` and `height`.
export function figureToSvg(figure) {
  const surface = document.createElement("div");
  surface.className = "nols export-surface";
  surface.inert = true;
  surface.append(figure.cloneNode(true));
  document.body.append(surface);
  for (const details of surface.querySelectorAll("details:not([open])")) details.remove();
  replacePseudoElements(surface);
  const drawnBoxes = [];
  const nodes = traceElement(surface.firstChild, NO_CLIP, drawnBoxes);
  surface.remove();

  const left = Math.floor(Math.min(...drawnBoxes.map((box) => box.left))) - EXPORT_MARGIN;
  const top = Math.floor(Math.min(...drawnBoxes.map((box) => box.top))) - EXPORT_MARGIN;
  const right = Math.max(...drawnBoxes.map((box) => box.right)) + EXPORT_MARGIN;
  const bottom = Math.max(...drawnBoxes.map((box) => box.bottom)) + EXPORT_MARGIN;
  const width = Math.ceil(right - left);
  const height = Math.ceil(bottom - top);
  const svg = svgNode(
    "svg",
    { version: "1.1", width, height, viewBox: `0 0 ${width} ${height}`, "font-family": EXPORT_FONT },
    svgNode("rect", { width, height, fill: "#ffffff" }),
    svgNode("g", { transform: `translate(${-left} ${-top})` }, ...nodes),
  );
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
  return { text, width, height };
}
