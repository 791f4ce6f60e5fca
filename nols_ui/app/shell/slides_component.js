// The slides on Start or on the Lesson page. They write their place into the address without asking the server.

import { publicLink } from "../../common/public_link.js";
import { Slides } from "../../course/slides/slides.js";
import { keepAboveDialogs, openAddress } from "./streamlit_internals/dom.js";

// The page that has this chapter to read, with the workspace kept.
function pageOf({ chapter }) {
  const url = new URL(chapter === "start" ? "." : "Lesson", location.href);
  url.search = location.search;
  for (const name of ["chapter", "present", "slide"]) url.searchParams.delete(name);
  if (chapter !== "start") url.searchParams.set("chapter", chapter);
  return url;
}

const addressOf = (place) => `${pageOf(place)}${place.hash}`;

// What the slides call when they move, when they need a QR code, and when they are left.
const ADDRESSES = {
  onMove(place) {
    const url = pageOf(place);
    url.searchParams.set("present", 1);
    url.searchParams.set("slide", place.step);
    history.replaceState(history.state, "", url);
  },
  audienceLink: (place) => publicLink(place.chapter === "start" ? "" : `chapter=${place.chapter}`, addressOf(place)),
  onLeave: (place) => openAddress(addressOf(place)),
};

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  const course = JSON.parse(data.course);
  const query = new URLSearchParams(location.search);
  const firstChapter = course.chapters[location.pathname.endsWith("/Lesson") ? 1 : 0].slug;
  keepAboveDialogs(host);
  host.slides?.stop();
  host.slides = new Slides(host, course, ADDRESSES);
  host.slides.open(query.get("chapter") ?? firstChapter, query.get("slide"));
  return () => host.slides.stop();
}
