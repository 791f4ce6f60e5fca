// A link, a button that copies it, and its QR code. Streamlit's own copy button does nothing on plain http.
import { copyText } from "../../common/clipboard.js";
import { publicLink } from "../../common/public_link.js";
import { qrCode } from "../../render/svg/qr.js";

const MARKUP = `<div class="nols share"><input type="text" readonly><button type="button">Copy the link</button></div>
  <div class="nols qr-box"></div>
  <p class="nols soft">This address is your own computer's. For others, download the instance and send its file.</p>`;

// The query, with the step of the page's player in front. Only the browser knows that step.
function withPlayerStep(query) {
  const player = document.querySelector('[data-testid="player"]')?.parentElement.player;
  if (!player) return query;
  const { searchParams } = new URL(player.linkToStep());
  const place = ["step", "level"].filter((name) => searchParams.has(name));
  return [...place.map((name) => `${name}=${searchParams.get(name)}`), query].join("&");
}

function showLink(host, data) {
  host.querySelector("input").value = `${location.origin}${location.pathname}?${withPlayerStep(data.query)}`;
  // There is no public link if only this computer can open the address.
  const link = data.qrLink ? publicLink(withPlayerStep(data.qrLink.query)) : null;
  const qrBox = host.querySelector(".qr-box");
  qrBox.classList.toggle("has-code", Boolean(link));
  qrBox.innerHTML = link ? qrCode(link) : "";
  if (link) qrBox.append(data.qrLink.caption);
  host.querySelector("p").hidden = Boolean(link) || !data.qrLink;
}

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (!host.firstChild) host.innerHTML = MARKUP;
  const box = host.querySelector("input");
  box.ariaLabel = data.label;
  box.onfocus = () => box.select();
  const button = host.querySelector("button");
  button.onclick = () => copyText(box.value, button);
  showLink(host, data);

  // A step of the player brings no new data, so the link is written again whenever the box comes into view.
  host.observer?.disconnect();
  host.observer = new IntersectionObserver(() => showLink(host, data));
  host.observer.observe(host);
  return () => host.observer.disconnect();
}
