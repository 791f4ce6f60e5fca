// Small things that a page asks of the browser, and that draw nothing.

import { pageLinkIn, preloadScripts } from "./internals/dom.js";

const ERRANDS = {
  // Follows a link as soon as Streamlit has drawn it.
  follow(containerKey) {
    const timer = setInterval(() => {
      const link = pageLinkIn(containerKey);
      if (!link) return;
      clearInterval(timer);
      link.click();
    }, 30);
    return () => clearInterval(timer);
  },

  preload(scripts) {
    const timer = setTimeout(() => preloadScripts(scripts), 1000);
    return () => clearTimeout(timer);
  },
};

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  host.replaceChildren(document.createElement("span"));
  return ERRANDS[data.errand](data.detail);
}
