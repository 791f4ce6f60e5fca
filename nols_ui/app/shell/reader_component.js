// The reader on a Streamlit page. Its links keep the open work, and do not load the app again.

import { mountChapter } from "../../course/lesson/reader.js";
import { followLinks, scrollToTop } from "./internals/dom.js";

// A link that this script has been through has a whole address, and keeps what it was in data-target.
const INSIDE = 'a[data-target], a[href]:not([href^="http" i], [href^="mailto:" i])';
const OWN_WORK = ["example", "i", "challenge"];

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  const page = JSON.parse(data.page);
  if (host.shown !== page.id) {
    host.innerHTML = page.html;
    scrollToTop();
    mountChapter(host, page);
    host.shown = page.id;
  }
  for (const link of host.querySelectorAll(INSIDE)) {
    link.dataset.target ??= link.getAttribute("href");
    const url = new URL(link.dataset.target, location.href);
    if (!OWN_WORK.some((key) => url.searchParams.has(key))) {
      for (const [key, value] of Object.entries(data.work)) url.searchParams.set(key, value);
    }
    link.href = url;
  }
  followLinks(host, INSIDE);
}
