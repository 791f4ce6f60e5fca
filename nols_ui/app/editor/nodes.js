// Short ways to make a node. Text is only ever added as text.

const shown = (children) => children.flat().filter((child) => child !== null && child !== false && child !== "");

export function h(name, properties = {}, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...shown(children));
  return node;
}

export function drawn(name, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...shown(children));
  return node;
}
