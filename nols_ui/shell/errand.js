// Small things that a page asks of the browser, and that draw nothing.

import { pageLinkIn, preloadScripts, scrollToTop } from "./internals/dom.js";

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

  // A link within one page leaves the scroll position alone, so a new chapter would open at its foot.
  top(part, host) {
    if (host.part !== part) scrollToTop();
    host.part = part;
  },
};

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  host.replaceChildren(document.createElement("span"));
  return ERRANDS[data.errand](data.detail, host);
}
