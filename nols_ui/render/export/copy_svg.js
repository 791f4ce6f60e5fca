// A drawing on the page, copied with its styles written out.

import { cropped, drawn, inked, lettering, printable, reference } from "./svg_nodes.js";

const GROUPS = ["g", "defs", "clipPath", "pattern"];
const SHAPES = ["path", "rect", "circle", "ellipse", "line", "polygon", "polyline"];
const GEOMETRY =
  /^(d|points|transform|width|height|r|[crd]?[xy]|[xy][12]|pattern(Units|Transform)|preserveAspectRatio)$/;
// From the middle of Arial's letters to their baseline, as a share of the size.
const MIDDLE_TO_BASELINE = 0.35;

function placing(node, style) {
  const kept = [...node.attributes].filter(({ name }) => GEOMETRY.test(name));
  const clip = node.getAttribute("clip-path");
  return {
    ...Object.fromEntries(kept.map(({ name, value }) => [name, value])),
    id: node.matches("clipPath, pattern") ? node.id : undefined,
    "clip-path": clip ? reference(clip) : undefined,
    opacity: style.opacity < 1 ? style.opacity : undefined,
  };
}

function outline(style) {
  const stroke = inked("stroke", style.stroke, style.strokeOpacity);
  if (stroke.stroke === "none") return {};
  return {
    ...stroke,
    "stroke-width": parseFloat(style.strokeWidth),
    "stroke-dasharray": style.strokeDasharray.replaceAll("px", ""),
    "stroke-linecap": style.strokeLinecap,
    "stroke-linejoin": style.strokeLinejoin,
  };
}

function shape(node, style) {
  const looks = { ...inked("fill", style.fill, style.fillOpacity), ...outline(style) };
  const unseen = looks.fill === "none" && !looks.stroke && !node.closest("clipPath");
  if (unseen || node.matches("path:not([d]), path[d=''], circle[r='0']")) return [];
  return [drawn(node.localName, { ...placing(node, style), ...looks })];
}

function spans(node) {
  return [...node.childNodes].flatMap((child) => {
    // LibreOffice drops a plain space before a tspan.
    if (child.nodeType === Node.TEXT_NODE) return printable(child.data).replace(/ $/, "\u00a0");
    if (child.localName !== "tspan") return [];
    const style = getComputedStyle(child);
    return drawn("tspan", { ...placing(child, style), ...lettering(style) }, ...spans(child));
  });
}

// LibreOffice ignores dominant-baseline, and SVG 1.1 has no paint-order. So text is moved, and a halo is a second text.
function text(node, style) {
  if (!node.textContent) return [];
  const common = { ...placing(node, style), ...lettering(style), "text-anchor": style.textAnchor };
  if (style.dominantBaseline === "central") common.y = Number(common.y ?? 0) + MIDDLE_TO_BASELINE * common["font-size"];
  const letters = drawn("text", { ...common, ...inked("fill", style.fill, style.fillOpacity) }, ...spans(node));
  const halo = outline(style);
  return halo.stroke ? [drawn("text", { ...common, fill: "none", ...halo }, ...spans(node)), letters] : [letters];
}

function bitmap(node, style) {
  const image = drawn("image", placing(node, style));
  image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", node.href.baseVal);
  return [image];
}

function copies(node) {
  const style = getComputedStyle(node);
  if (style.display === "none" || style.opacity === "0") return [];
  if (GROUPS.includes(node.localName)) {
    const children = [...node.children].flatMap(copies);
    return children.length ? [drawn(node.localName, placing(node, style), ...children)] : [];
  }
  if (node.localName === "svg") {
    // Within a drawing, it only serves to crop.
    const [width, height] = [node.width, node.height].map((length) => length.baseVal.value);
    return [cropped({ x: 0, y: 0, width, height }, ...[...node.children].flatMap(copies))];
  }
  if (style.visibility !== "visible") return [];
  if (node.localName === "text") return text(node, style);
  if (node.localName === "image") return bitmap(node, style);
  return SHAPES.includes(node.localName) ? shape(node, style) : [];
}

// The copy, and the part of the window that the drawing takes.
export function copyOfDrawing(svg) {
  const { a, d, e, f } = svg.getScreenCTM();
  const view = svg.viewBox.baseVal;
  const box = view?.width ? new DOMRect(e, f, a * view.width, d * view.height) : svg.getBoundingClientRect();
  const transform = `matrix(${[a, 0, 0, d, e, f].map((each) => Number(each.toFixed(4))).join(" ")})`;
  return [cropped(box, drawn("g", { transform }, ...[...svg.children].flatMap(copies))), box];
}
