// Helpers that build DOM nodes. Strings are only ever added as text, so a student's names cannot inject HTML.

// Children may come in lists. null, false and "" stand for no child.
function presentChildren(children) {
  return children.flat().filter((child) => child !== null && child !== false && child !== "");
}

// An HTML element with these DOM properties.
export function htmlNode(name, properties = {}, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...presentChildren(children));
  return node;
}

// An SVG element with these attributes.
export function svgNode(name, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...presentChildren(children));
  return node;
}
