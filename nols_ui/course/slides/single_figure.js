// One interactive figure of the lab on a slide of its own.

import { publicLink } from "../../common/public_link.js";
import { Slides } from "./slides.js";

// Presents the figure that is mounted in `host`. `heading` and `prompt` are HTML, and `query` is for the QR code's link.
export function presentFigure(host, { heading, prompt, query }) {
  const { spec } = host.figure;
  const html = `<p class="prompt">${prompt}</p><div class="figure"></div>`;
  const slides = [{ html, title: "", section: "", figure: "figure", steps: spec.keyStates.length }];
  const course = { chapters: [{ slug: "", heading, slides }], specs: { figure: spec } };
  new Slides(host, course, { audienceLink: () => publicLink(query) }).open();
}
