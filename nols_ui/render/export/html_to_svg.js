// Traces HTML on the page, such as bars, tables and sentences, as SVG shapes and texts at the same positions.

import {
  COMPUTED_COLOUR,
  clippedGroup,
  colourAttributes,
  fontAttributes,
  printableText,
  svgNode,
} from "./svg_nodes.js";

const BOX_SIDES = ["Top", "Right", "Bottom", "Left"];
// How far down a line of Arial its baseline lies.
const BASELINE_FRACTION = 0.81;

// A box with the rounded corners of `style`, grown on every side by `outset`.
function rectNode({ x, y, width, height }, outset, style, paint) {
  const corner = style.borderTopLeftRadius;
  const pixelsPerUnit = corner.endsWith("%") ? height / 100 : 1;
  const radius = Math.min(height / 2, parseFloat(corner) * pixelsPerUnit);
  const size = { width: Math.max(0, width + 2 * outset), height: Math.max(0, height + 2 * outset) };
  return svgNode("rect", { x: x - outset, y: y - outset, ...size, rx: radius ? radius + outset : undefined, ...paint });
}

// The attributes of a line. `kind` is a CSS border style.
function lineStyle(colour, width, kind = "solid") {
  let dashes;
  if (kind === "dashed") dashes = width < 3 ? "6 4" : "6 2";
  if (kind === "dotted") dashes = `${width} ${width}`;
  return { fill: "none", ...colourAttributes("stroke", colour), "stroke-width": width, "stroke-dasharray": dashes };
}

function lineNode(x1, y1, x2, y2, paint) {
  return svgNode("line", { x1, y1, x2, y2, ...paint });
}

// The only gradients in the figures are diagonal stripes of two colours.
function traceStripes(box, style) {
  const colours = style.backgroundImage.match(COMPUTED_COLOUR);
  const stops = style.backgroundImage.match(/[\d.]+(?=px)/g).map(Number);
  // The stops are measured across the stripes, and these two horizontally.
  const stripeWidth = (stops[1] * Math.SQRT2).toFixed(1);
  const step = stops.at(-1) * Math.SQRT2;
  const height = box.height.toFixed(1);
  // Each stripe is a filled shape, since LibreOffice loses the width of a clipped line.
  let d = "";
  for (let x = box.left; x < box.right + box.height; x += step) {
    d += `M${x.toFixed(1)} ${box.top.toFixed(1)}h${stripeWidth}l-${height} ${height}h-${stripeWidth}z`;
  }
  const base = rectNode(box, 0, style, colourAttributes("fill", colours.at(-1)));
  return clippedGroup(box, base, svgNode("path", { d, ...colourAttributes("fill", colours[0]) }));
}

function traceBackground(box, style) {
  if (style.backgroundImage !== "none") return [traceStripes(box, style)];
  const paint = colourAttributes("fill", style.backgroundColor);
  return paint.fill === "none" ? [] : [rectNode(box, 0, style, paint)];
}

// The outline, and the box shadows. The figures use only sharp shadows, as further outlines.
function traceOutlines(box, style) {
  const shadows = [...style.boxShadow.matchAll(/(\w+\([^)]*\)) 0px 0px 0px ([\d.]+)px( inset)?/g)].reverse();
  const rings = shadows.map(([, colour, width, inset]) =>
    rectNode(box, (inset ? -width : width) / 2, style, lineStyle(colour, Number(width))),
  );
  if (style.outlineStyle === "none") return rings;
  const width = parseFloat(style.outlineWidth);
  return [...rings, rectNode(box, width / 2, style, lineStyle(style.outlineColor, width, style.outlineStyle))];
}

function traceBorders(box, style) {
  const widths = BOX_SIDES.map((side) => parseFloat(style[`border${side}Width`]));
  const lineStyles = BOX_SIDES.map((side, i) =>
    lineStyle(style[`border${side}Color`], widths[i], style[`border${side}Style`]),
  );
  if (widths.every((width) => width > 0)) return [rectNode(box, -widths[0] / 2, style, lineStyles[0])];
  const top = box.top + widths[0] / 2;
  const right = box.right - widths[1] / 2;
  const bottom = box.bottom - widths[2] / 2;
  const left = box.left + widths[3] / 2;
  const ends = [
    [box.left, top, box.right, top],
    [right, box.top, right, box.bottom],
    [box.left, bottom, box.right, bottom],
    [left, box.top, left, box.bottom],
  ];
  return ends.flatMap((coordinates, i) => (widths[i] > 0 ? [lineNode(...coordinates, lineStyles[i])] : []));
}

// What an element draws in one of its boxes, without its contents. For a fraction in a formula, that includes its bar.
export function traceBox(element, box, style) {
  const parts = [...traceBackground(box, style), ...traceOutlines(box, style), ...traceBorders(box, style)];
  if (element.localName !== "mfrac") return parts;
  const [above, below] = [...element.children].map((child) => child.getBoundingClientRect());
  const y = (above.bottom + below.top) / 2;
  return [...parts, lineNode(box.left, y, box.right, y, lineStyle(style.color, 1))];
}

// The lines into which the browser has broken a text node, each with its text and its box. Letters outside the box
// `clip` are left out.
export function measureLines(node, clip) {
  const lines = [];
  const range = document.createRange();
  let offset = 0;
  for (const letter of node.data) {
    range.setStart(node, offset);
    offset += letter.length; // some letters take two code units
    range.setEnd(node, offset);
    const box = range.getClientRects()[0];
    if (!box || box.height === 0) continue;
    const { left, right, top, bottom } = box;
    const isClipped = left < clip.left - 1 || right > clip.right + 1 || top > clip.bottom - 1;
    if (isClipped) continue;
    const line = lines.at(-1);
    const continuesLine = line && Math.abs(line.top - top) < (bottom - top) / 2;
    if (continuesLine) {
      line.text += letter;
      line.left = Math.min(line.left, left);
      line.right = Math.max(line.right, right);
    } else if (letter.trim() !== "") {
      lines.push({ text: letter, left, right, top, bottom });
    }
  }
  return lines;
}

// The nodes for one of the lines of measureLines.
export function traceLine(line, style) {
  const y = line.top + BASELINE_FRACTION * (line.bottom - line.top);
  const paint = { ...fontAttributes(style), ...colourAttributes("fill", style.color) };
  const letters = svgNode("text", { x: line.left, y, ...paint }, printableText(line.text).trim());
  if (style.textDecorationLine !== "underline") return [letters];
  const width = parseFloat(style.textDecorationThickness) || 1;
  return [lineNode(line.left, y + width, line.right, y + width, lineStyle(style.textDecorationColor, width)), letters];
}
