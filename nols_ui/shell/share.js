// A link and a button that copies it. Streamlit's own copy button does nothing on plain http.

import { copyText } from "./clipboard.js";

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (!host.firstChild) {
    host.innerHTML = `<div class="nols share">
      <input type="text" readonly aria-label="Link to this work"><button type="button">Copy the link</button></div>
      <p class="nols soft">This address is your own computer's. To share with others, send the file.</p>`;
    host.lastChild.hidden = !["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  }
  const [box, button] = host.firstChild.children;
  box.value = `${location.origin}${location.pathname}?${data.query}`;
  box.onfocus = () => box.select();
  button.onclick = () => copyText(box.value, button);
}
