// Saves a file, once. The data is a line of JSON that describes the file, and then its bytes.
// Those of a picture or of a table for LaTeX are HTML, which only a browser can lay out.

import { saveFile } from "../../common/save_file.js";
import { saveAs } from "../../render/export/save.js";

const saved = new Set();

export default function ({ parentElement, data }) {
  parentElement.querySelector(".host").replaceChildren(document.createElement("span"));
  const end = data.indexOf(10);
  const { id, name } = JSON.parse(new TextDecoder().decode(data.subarray(0, end)));
  if (saved.has(id)) return;
  saved.add(id);
  const bytes = data.subarray(end + 1);
  if (/\.(svg|png|tex)$/.test(name)) {
    const innerHTML = new TextDecoder().decode(bytes);
    saveAs(Object.assign(document.createElement("div"), { className: "nols", innerHTML }), name);
  } else saveFile(bytes, name, "application/octet-stream");
}
