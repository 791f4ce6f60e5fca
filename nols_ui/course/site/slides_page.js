// The slides of the static course. Opened from a disk, their QR code leads to the app, if the course names one.

import { publicLink } from "../../common/public_link.js";
import { Slides } from "../slides/slides.js";
import { pageData, specsOf } from "./embedded_data.js";

const data = pageData();
const chapters = data.chapters;
const specs = data.specs;
const app = data.app;
const course = { chapters, specs: specsOf(specs) };

function toRead({ chapter, hash }) {
  const file = chapter === "start" ? "index.html" : `lesson-${chapter}.html`;
  return new URL(`${file}${hash}`, location.href).href;
}

function inTheApp({ chapter, hash }) {
  const [page, query] = chapter === "start" ? ["", ""] : ["Lesson", `chapter=${chapter}`];
  return app && publicLink(query, `${app}${page}${hash}`);
}

const asked = new URLSearchParams(location.search);
new Slides(document.querySelector("main"), course, {
  moved: ({ chapter, step }) => history.replaceState(null, "", `?chapter=${chapter}&slide=${step}`),
  audienceLink: (place) => publicLink("", toRead(place)) ?? inTheApp(place),
  left: (place) => location.assign(toRead(place)),
}).open(asked.get("chapter"), asked.get("slide"));
