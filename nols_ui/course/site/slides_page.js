// The slides of the static course. Opened from a disk, their QR code leads to the app, if the course names one.

import { publicLink } from "../../common/public_link.js";
import { Slides } from "../slides/slides.js";
import { embeddedSpecs, pageData } from "./embedded_data.js";

const data = pageData();
const course = { chapters: data.chapters, specs: embeddedSpecs(data.specs) };

function chapterUrl({ chapter, hash }) {
  const file = chapter === "start" ? "index.html" : `lesson-${chapter}.html`;
  return new URL(`${file}${hash}`, location.href).href;
}

function chapterUrlInApp({ chapter, hash }) {
  if (!data.app) return null;
  if (chapter === "start") return publicLink("", `${data.app}${hash}`);
  return publicLink(`chapter=${chapter}`, `${data.app}Lesson${hash}`);
}

const pageQuery = new URLSearchParams(location.search);
new Slides(document.querySelector("main"), course, {
  onMove: ({ chapter, step }) => history.replaceState(null, "", `?chapter=${chapter}&slide=${step}`),
  audienceLink: (position) => publicLink("", chapterUrl(position)) ?? chapterUrlInApp(position),
  onLeave: (position) => location.assign(chapterUrl(position)),
}).open(pageQuery.get("chapter"), pageQuery.get("slide"));
