// The current frame as an SVG file that needs no style sheet.

import { saveFile } from "../basics/files.js";

const SNAPSHOT_STYLES = [
  "fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin",
  "opacity", "stroke-opacity", "paint-order", "visibility", "font-size", "font-weight", "text-anchor", "dominant-baseline",
];

function svgNode(name, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.textContent = text;
  return node;
}

function styledCopy(svg) {
  const copy = svg.cloneNode(true);
  const copies = copy.querySelectorAll("*");
  svg.querySelectorAll("*").forEach((node, i) => {
    const style = getComputedStyle(node);
    for (const name of SNAPSHOT_STYLES) copies[i].setAttribute(name, style.getPropertyValue(name));
  });
  return copy;
}

const wrapped = (text) => text.match(/\S.{0,82}(?=\s|$)|\S{83}/g) ?? [];

function snapshot(root) {
  const { color, backgroundColor } = getComputedStyle(root);
  const width = 760;
  const page = svgNode("svg", { "font-family": "'Source Sans 3', Helvetica, Arial, sans-serif" });
  page.append(svgNode("rect", { width: "100%", height: "100%", fill: backgroundColor }));
  let y = 10;
  for (const lane of root.querySelectorAll(".lane")) {
    for (const svg of lane.querySelectorAll(".nols-picture, .nols-chart")) {
      if (svg.matches(".nols-chart") && !svg.clientWidth) continue;
      const box = svg.viewBox.baseVal;
      const height = Math.min(svg.closest(".curves") ? 150 : 460, (box.height * (width - 20)) / box.width);
      const copy = styledCopy(svg);
      for (const [key, value] of Object.entries({ x: 10, y, width: width - 20, height })) copy.setAttribute(key, value);
      page.append(copy);
      y += height + 10;
    }
    const keys = [...lane.querySelectorAll(".key")].map((key) => key.textContent).join("  ·  ");
    const lines = wrapped(lane.querySelector(".say").textContent);
    const chosen = [...lane.querySelectorAll(".prose .chip:is([data-s=on], [data-s=in], [data-s=stays])")];
    for (const line of [...chosen.flatMap((sentence) => wrapped(sentence.title)), keys, ...lines]) {
      page.append(svgNode("text", { x: width / 2, y: (y += 24), "font-size": 17, "text-anchor": "middle", fill: color }, line));
    }
    y += 24;
  }
  page.setAttribute("viewBox", `0 0 ${width} ${y}`);
  return new XMLSerializer().serializeToString(page);
}

export function saveSnapshot(root, name) {
  saveFile(snapshot(root), name, "image/svg+xml");
}
