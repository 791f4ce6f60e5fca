// A chapter to read, on a Streamlit page. Its links keep the workspace, and do not load the app again.
import { mountChapter } from "../../course/lesson/reader.js";
import { followLinks, scrollToTop } from "./streamlit_internals/dom.js";

// Once this script has given a link its whole address, data-target has the address as the chapter wrote it.
const LINKS_INTO_THE_APP = 'a[data-target], a[href]:not([href^="http" i], [href^="mailto:" i])';
// A link with one of these opens an instance of its own.
const INSTANCE_PARAMETERS = ["example", "i", "challenge"];

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  const chapter = JSON.parse(data.chapter);
  if (host.chapterId !== chapter.id) {
    host.innerHTML = chapter.html;
    scrollToTop();
    mountChapter(host, chapter);
    host.chapterId = chapter.id;
  }
  for (const link of host.querySelectorAll(LINKS_INTO_THE_APP)) {
    link.dataset.target ??= link.getAttribute("href");
    const url = new URL(link.dataset.target, location.href);
    if (!INSTANCE_PARAMETERS.some((name) => url.searchParams.has(name))) {
      for (const [name, value] of Object.entries(data.workspaceQuery)) url.searchParams.set(name, value);
    }
    link.href = url;
  }
  followLinks(host, LINKS_INTO_THE_APP);
}
