// Copies an SVG drawing on the page, with its computed styles written out as attributes. Each function that copies a
// node returns a list, which is empty if the node cannot be seen.

import { clippedGroup, colourAttributes, fontAttributes, localReference, printableText, svgNode } from "./svg_nodes.js";

const SVG_CONTAINERS = ["g", "defs", "clipPath", "pattern"];
const SVG_SHAPES = ["path", "rect", "circle", "ellipse", "line", "polygon", "polyline"];
const GEOMETRY_ATTRIBUTE =
  /^(d|points|transform|width|height|r|[crd]?[xy]|[xy][12]|pattern(Units|Transform)|preserveAspectRatio)$/;
// From the middle of Arial's letters to their baseline, as a share of the size.
const MIDDLE_TO_BASELINE = 0.35;

function geometryAttributes(node, style) {
  const geometry = [...node.attributes].filter(({ name }) => GEOMETRY_ATTRIBUTE.test(name));
  const clip = node.getAttribute("clip-path");
  return {
    ...Object.fromEntries(geometry.map(({ name, value }) => [name, value])),
    id: node.matches("clipPath, pattern") ? node.id : undefined,
    "clip-path": clip ? localReference(clip) : undefined,
    opacity: style.opacity < 1 ? style.opacity : undefined,
  };
}

function strokeAttributes(style) {
  const stroke = colourAttributes("stroke", style.stroke, style.strokeOpacity);
  if (stroke.stroke === "none") return {};
  return {
    ...stroke,
    "stroke-width": parseFloat(style.strokeWidth),
    "stroke-dasharray": style.strokeDasharray.replaceAll("px", ""),
    "stroke-linecap": style.strokeLinecap,
    "stroke-linejoin": style.strokeLinejoin,
  };
}

function copyShape(node, style) {
  const paint = { ...colourAttributes("fill", style.fill, style.fillOpacity), ...strokeAttributes(style) };
  const isInvisible = paint.fill === "none" && !paint.stroke && !node.closest("clipPath");
  if (isInvisible || node.matches("path:not([d]), path[d=''], circle[r='0']")) return [];
  return [svgNode(node.localName, { ...geometryAttributes(node, style), ...paint })];
}

function copyTextChildren(node) {
  return [...node.childNodes].flatMap((child) => {
    // LibreOffice drops a plain space before a tspan.
    if (child.nodeType === Node.TEXT_NODE) return printableText(child.data).replace(/ $/, "\u00a0");
    if (child.localName !== "tspan") return [];
    const style = getComputedStyle(child);
    return svgNode(
      "tspan",
      { ...geometryAttributes(child, style), ...fontAttributes(style) },
      ...copyTextChildren(child),
    );
  });
}

// LibreOffice ignores dominant-baseline, and SVG 1.1 has no paint-order. So text is moved, and a halo is a second text.
function copySvgText(node, style) {
  if (!node.textContent) return [];
  const attributes = { ...geometryAttributes(node, style), ...fontAttributes(style), "text-anchor": style.textAnchor };
  if (style.dominantBaseline === "central") {
    attributes.y = Number(attributes.y ?? 0) + MIDDLE_TO_BASELINE * attributes["font-size"];
  }
  const letters = svgNode(
    "text",
    { ...attributes, ...colourAttributes("fill", style.fill, style.fillOpacity) },
    ...copyTextChildren(node),
  );
  const halo = strokeAttributes(style);
  if (!halo.stroke) return [letters];
  return [svgNode("text", { ...attributes, fill: "none", ...halo }, ...copyTextChildren(node)), letters];
}

function copyImage(node, style) {
  const image = svgNode("image", geometryAttributes(node, style));
  image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", node.href.baseVal);
  return [image];
}

function copySvgNode(node) {
  const style = getComputedStyle(node);
  if (style.display === "none" || style.opacity === "0") return [];
  if (SVG_CONTAINERS.includes(node.localName)) {
    const children = [...node.children].flatMap(copySvgNode);
    return children.length ? [svgNode(node.localName, geometryAttributes(node, style), ...children)] : [];
  }
  if (node.localName === "svg") {
    // An <svg> inside another only serves to clip.
    const width = node.width.baseVal.value;
    const height = node.height.baseVal.value;
    return [clippedGroup({ x: 0, y: 0, width, height }, ...[...node.children].flatMap(copySvgNode))];
  }
  if (style.visibility !== "visible") return [];
  if (node.localName === "text") return copySvgText(node, style);
  if (node.localName === "image") return copyImage(node, style);
  return SVG_SHAPES.includes(node.localName) ? copyShape(node, style) : [];
}

// The `copy` in the window's coordinates, and the `box` that the drawing takes in the window.
export function copySvg(svg) {
  const { a: scaleX, d: scaleY, e: left, f: top } = svg.getScreenCTM();
  const view = svg.viewBox.baseVal;
  const box = view?.width
    ? new DOMRect(left, top, scaleX * view.width, scaleY * view.height)
    : svg.getBoundingClientRect();
  const transform = `matrix(${[scaleX, 0, 0, scaleY, left, top].map((number) => Number(number.toFixed(4))).join(" ")})`;
  const content = svgNode("g", { transform }, ...[...svg.children].flatMap(copySvgNode));
  return { copy: clippedGroup(box, content), box };
}
