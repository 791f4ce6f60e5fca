// Saves a file, once. The data is a line of JSON that describes the file, and then its bytes.
// For a picture or a LaTeX table the bytes are HTML, which only a browser can lay out and convert.
import { saveFile } from "../../common/save_file.js";
import { saveAs } from "../../render/export/save.js";

const NEWLINE = 10;
const savedIds = new Set();

export default function ({ parentElement, data }) {
  parentElement.querySelector(".host").replaceChildren(document.createElement("span"));
  const headerEnd = data.indexOf(NEWLINE);
  const { id, name } = JSON.parse(new TextDecoder().decode(data.subarray(0, headerEnd)));
  if (savedIds.has(id)) return;
  savedIds.add(id);

  const bytes = data.subarray(headerEnd + 1);
  if (/\.(svg|png|tex)$/.test(name)) {
    const node = document.createElement("div");
    node.className = "nols";
    node.innerHTML = new TextDecoder().decode(bytes);
    saveAs(node, name);
  } else {
    saveFile(bytes, name, "application/octet-stream");
  }
}
