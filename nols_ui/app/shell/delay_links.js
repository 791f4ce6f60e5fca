// Streamlit drops a change that the server has not read yet when another page is opened. So a link to one must wait.
import { pageLinkAt } from "./streamlit_internals/dom.js";

const MAX_LINK_DELAY_MS = 3000;
const LINK_POLL_MS = 20;

let isFollowingLink = false;

// Delays clicks on links to other pages for as long as `isUnsent()` is true. It stops when `signal` is aborted.
export function delayLinksWhile(isUnsent, signal) {
  const delay = (event) => {
    const link = pageLinkAt(event.target);
    const opensNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!link || opensNewTab || isFollowingLink || !isUnsent()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const deadline = Date.now() + MAX_LINK_DELAY_MS;
    const timer = setInterval(() => {
      if (isUnsent() && Date.now() < deadline) return;
      clearInterval(timer);
      isFollowingLink = true;
      link.click();
      isFollowingLink = false;
    }, LINK_POLL_MS);
  };
  document.addEventListener("click", delay, { capture: true, signal });
}

// A number box sends what was typed only when the click takes its focus, so just before the link is followed.
// The number has arrived once the server has changed the address.
export function delayLinksAfterTyping(signal) {
  let isTyping = false;
  let sent = null; // the address and the time, as the box lost the focus
  const onInput = ({ target }) => {
    isTyping = target.type === "number";
  };
  const onKey = ({ key }) => {
    if (key === "Enter") isTyping = false;
  };
  const onFocusOut = () => {
    if (isTyping) sent = { address: location.href, time: Date.now() };
    isTyping = false;
  };
  document.addEventListener("input", onInput, { signal });
  document.addEventListener("keydown", onKey, { capture: true, signal });
  document.addEventListener("focusout", onFocusOut, { signal });
  delayLinksWhile(() => sent?.address === location.href && Date.now() < sent.time + MAX_LINK_DELAY_MS, signal);
}
