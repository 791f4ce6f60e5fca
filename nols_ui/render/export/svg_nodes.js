// Makes the nodes and attributes of an exported file, using only what every reader of SVG 1.1 understands.

export const EXPORT_FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";
// Figures are laid out for a narrower font. export.css makes Arial this much smaller.
const FONT_SCALE = 0.51 / 0.556;

// Attributes that are undefined are left out, and numbers are rounded.
export function svgNode(name, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(key, typeof value === "number" ? Number(value.toFixed(3)) : value);
  }
  node.append(...children);
  return node;
}

// A browser computes rgb(), rgba() or color(srgb …), and other programs know only the first.
export const COMPUTED_COLOUR = /(?:rgba?|color)\([^)]*\)/g;

// The attributes that give `part`, "fill" or "stroke", a computed colour or pattern.
export function colourAttributes(part, colour, opacity = 1) {
  if (colour.startsWith("url")) return { [part]: localReference(colour) };
  const numbers = colour.match(/[\d.]+(e-\d+)?/g);
  if (!numbers) return { [part]: "none" };
  const [red, green, blue, alpha = 1] = numbers.map(Number);
  const totalOpacity = alpha * opacity;
  if (totalOpacity === 0) return { [part]: "none" };
  const scale = colour.startsWith("color") ? 255 : 1;
  const bytes = [red, green, blue].map((channel) => Math.round(channel * scale));
  const hex = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return { [part]: `#${hex}`, [`${part}-opacity`]: totalOpacity < 1 ? totalOpacity : undefined };
}

// A computed url(…) without the address of the page, so that it refers to a node of the file itself.
export function localReference(url) {
  return `url(${url.match(/#[^"')]+/)[0]})`;
}

export function fontAttributes(style) {
  return {
    "font-size": parseFloat(style.fontSize) * FONT_SCALE,
    "font-weight": style.fontWeight >= 600 ? "bold" : "normal",
    "font-style": style.fontStyle === "italic" ? "italic" : undefined,
  };
}

// XML cannot hold control characters, and few fonts have the mathematical alphabets.
export function printableText(text) {
  return text.replace(/\p{Cc}/gu, " ").replace(/[\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize("NFKC"));
}

// The children, cut off at the edges of a box.
export function clippedGroup({ x, y, width, height }, ...children) {
  const box = { x, y, width, height };
  const id = `crop_${Object.values(box).map(Math.round).join("_")}`;
  return svgNode(
    "g",
    {},
    svgNode("clipPath", { id }, svgNode("rect", box)),
    svgNode("g", { "clip-path": `url(#${id})` }, ...children),
  );
}
