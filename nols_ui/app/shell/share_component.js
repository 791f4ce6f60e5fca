// A link, a button that copies it, and its QR code. Streamlit's own copy button does nothing on plain http.
import { copyText } from "../../common/clipboard.js";
import { publicLink } from "../../common/public_link.js";
import { qrCode } from "../../render/svg/qr.js";

const MARKUP = `<div class="nols share"><input type="text" readonly><button type="button">Copy the link</button></div>
  <div class="nols qr-box"></div>
  <p class="nols soft">This address is your own computer's. For others, download the instance and send its file.</p>`;

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (!host.firstChild) host.innerHTML = MARKUP;

  const box = host.querySelector("input");
  box.ariaLabel = data.label;
  box.value = `${location.origin}${location.pathname}?${data.query}`;
  box.onfocus = () => box.select();
  const button = host.querySelector("button");
  button.onclick = () => copyText(box.value, button);

  // There is no public link if only this computer can open the address.
  const link = data.qrLink ? publicLink(data.qrLink.query) : null;
  const qrBox = host.querySelector(".qr-box");
  qrBox.classList.toggle("has-code", Boolean(link));
  qrBox.innerHTML = link ? qrCode(link) : "";
  if (link) qrBox.append(data.qrLink.caption);
  host.querySelector("p").hidden = Boolean(link) || !data.qrLink;
}
