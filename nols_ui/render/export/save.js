// Saves a part of the page in the format that the file's name asks for.

import { saveFile } from "../../common/save_file.js";
import { figureToSvg } from "./figure_to_svg.js";
import { tableToLatex } from "./latex.js";

const PNG_SCALE = 2;

async function figureToPng(figure) {
  const { text, width, height } = figureToSvg(figure);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * width, PNG_SCALE * height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function saveAs(node, name) {
  if (name.endsWith(".svg")) saveFile(figureToSvg(node).text, name, "image/svg+xml");
  else if (name.endsWith(".png")) saveFile(await figureToPng(node), name, "image/png");
  else saveFile([...node.querySelectorAll("table")].map(tableToLatex).join("\n"), name, "application/x-tex");
}
