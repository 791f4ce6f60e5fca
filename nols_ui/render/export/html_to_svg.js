// HTML on the page, such as bars, tables and sentences, as shapes and lines of text at the same places.

import { COMPUTED_COLOUR, cropped, drawn, inked, lettering, printable } from "./svg_nodes.js";

const SIDES = ["Top", "Right", "Bottom", "Left"];
// How far down a line of Arial its baseline lies.
const BASELINE = 0.81;

function rectangle({ x, y, width, height }, grown, style, looks) {
  const corner = style.borderTopLeftRadius;
  const radius = Math.min(height / 2, parseFloat(corner) * (corner.endsWith("%") ? height / 100 : 1));
  const size = { width: Math.max(0, width + 2 * grown), height: Math.max(0, height + 2 * grown) };
  return drawn("rect", { x: x - grown, y: y - grown, ...size, rx: radius ? radius + grown : undefined, ...looks });
}

function pen(colour, width, kind = "solid") {
  const dashes = { dashed: `6 ${width < 3 ? 4 : 2}`, dotted: `${width} ${width}` }[kind];
  return { fill: "none", ...inked("stroke", colour), "stroke-width": width, "stroke-dasharray": dashes };
}

function segment(x1, y1, x2, y2, looks) {
  return drawn("line", { x1, y1, x2, y2, ...looks });
}

// The only gradients in the figures are diagonal stripes of two colours.
function stripes(box, style) {
  const colours = style.backgroundImage.match(COMPUTED_COLOUR);
  const stops = style.backgroundImage.match(/[\d.]+(?=px)/g).map(Number);
  const [width, period] = [stops[1], stops.at(-1)];
  // They are filled, since LibreOffice loses the width of a cropped line.
  const [across, thick] = [period * Math.SQRT2, width * Math.SQRT2];
  const [drop, wide] = [box.height.toFixed(1), thick.toFixed(1)];
  let d = "";
  for (let x = box.left; x < box.right + box.height; x += across) {
    d += `M${x.toFixed(1)} ${box.top.toFixed(1)}h${wide}l-${drop} ${drop}h-${wide}z`;
  }
  const ground = rectangle(box, 0, style, inked("fill", colours.at(-1)));
  return cropped(box, ground, drawn("path", { d, ...inked("fill", colours[0]) }));
}

function background(box, style) {
  if (style.backgroundImage !== "none") return [stripes(box, style)];
  const looks = inked("fill", style.backgroundColor);
  return looks.fill === "none" ? [] : [rectangle(box, 0, style, looks)];
}

// The only shadows are sharp, and serve as frames.
function frames(box, style) {
  const shadows = [...style.boxShadow.matchAll(/(\w+\([^)]*\)) 0px 0px 0px ([\d.]+)px( inset)?/g)].reverse();
  const rings = shadows.map(([, colour, width, inset]) =>
    rectangle(box, (inset ? -width : width) / 2, style, pen(colour, Number(width))),
  );
  if (style.outlineStyle === "none") return rings;
  const width = parseFloat(style.outlineWidth);
  return [...rings, rectangle(box, width / 2, style, pen(style.outlineColor, width, style.outlineStyle))];
}

function borders(box, style) {
  const widths = SIDES.map((side) => parseFloat(style[`border${side}Width`]));
  const pens = SIDES.map((side, i) => pen(style[`border${side}Color`], widths[i], style[`border${side}Style`]));
  if (widths.every(Boolean)) return [rectangle(box, -widths[0] / 2, style, pens[0])];
  const [top, right] = [box.top + widths[0] / 2, box.right - widths[1] / 2];
  const [bottom, left] = [box.bottom - widths[2] / 2, box.left + widths[3] / 2];
  const ends = [
    [box.left, top, box.right, top],
    [right, box.top, right, box.bottom],
    [box.left, bottom, box.right, bottom],
    [left, box.top, left, box.bottom],
  ];
  return ends.flatMap((each, i) => (widths[i] ? [segment(...each, pens[i])] : []));
}

// What an element draws in one of its boxes, without its contents.
export function decoration(element, box, style) {
  const parts = [...background(box, style), ...frames(box, style), ...borders(box, style)];
  if (element.localName !== "mfrac") return parts;
  const [above, below] = [...element.children].map((child) => child.getBoundingClientRect());
  const y = (above.bottom + below.top) / 2;
  return [...parts, segment(box.left, y, box.right, y, pen(style.color, 1))];
}

// Where the browser has broken a text node into lines. Letters outside the box `within` are left out.
export function linesOf(node, within) {
  const [lines, range] = [[], document.createRange()];
  for (const { 0: letter, index } of node.data.matchAll(/./gsu)) {
    range.setStart(node, index);
    range.setEnd(node, index + letter.length);
    const { left, right, top, bottom } = range.getClientRects()[0] ?? {};
    if (!(bottom > top) || left < within.left - 1 || right > within.right + 1 || top > within.bottom - 1) continue;
    const last = lines.at(-1);
    if (last && Math.abs(last.top - top) < (bottom - top) / 2) {
      last.text += letter;
      Object.assign(last, { left: Math.min(last.left, left), right: Math.max(last.right, right) });
    } else if (letter.trim()) lines.push({ text: letter, left, right, top, bottom });
  }
  return lines;
}

export function written(line, style) {
  const y = line.top + BASELINE * (line.bottom - line.top);
  const looks = { ...lettering(style), ...inked("fill", style.color) };
  const letters = drawn("text", { x: line.left, y, ...looks }, printable(line.text).trim());
  if (style.textDecorationLine !== "underline") return [letters];
  const width = parseFloat(style.textDecorationThickness) || 1;
  return [segment(line.left, y + width, line.right, y + width, pen(style.textDecorationColor, width)), letters];
}
