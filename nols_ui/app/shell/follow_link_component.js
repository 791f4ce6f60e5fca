// Follows the page link in the container with this key, as soon as Streamlit has drawn it.

import { pageLinkIn } from "./streamlit_internals/dom.js";

export default function ({ parentElement, data }) {
  parentElement.querySelector(".host").replaceChildren(document.createElement("span"));
  const timer = setInterval(() => {
    const link = pageLinkIn(data.container);
    if (!link) return;
    clearInterval(timer);
    link.click();
  }, 30);
  return () => clearInterval(timer);
}
