// A link, a button that copies it, and its QR code. Streamlit's own copy button does nothing on plain http.

import { copyText } from "../../common/clipboard.js";
import { publicLink } from "../../common/public_link.js";
import { qrCode } from "../../render/svg/qr.js";

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (!host.firstChild) {
    host.innerHTML = `<div class="nols share">
      <input type="text" readonly><button type="button">Copy the link</button></div><div class="nols code"></div>
      <p class="nols soft">This address is your own computer's. To share with others, send the file.</p>`;
  }
  const [box, button] = host.firstChild.children;
  const [, code, remark] = host.children;
  const link = data.room && publicLink(data.room.query);
  Object.assign(box, { ariaLabel: data.label, value: `${location.origin}${location.pathname}?${data.query}` });
  box.onfocus = () => box.select();
  button.onclick = () => copyText(box.value, button);
  remark.hidden = Boolean(link) || !data.room;
  code.classList.toggle("due", Boolean(link));
  code.innerHTML = link ? qrCode(link) : "";
  code.append(link ? data.room.caption : "");
}
