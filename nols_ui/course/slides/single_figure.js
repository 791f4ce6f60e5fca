// One live figure of the lab on a slide of its own.

import { linkForRoom } from "../../common/public_link.js";
import { Slides } from "./slides.js";

// `told` has the slide's heading and prompt as HTML, and the link's `query` for the room.
export function presentFigure(host, { heading, prompt, query }) {
  const { deck } = host.figure;
  const html = `<p class="prompt">${prompt}</p><div class="figure"></div>`;
  const slides = [{ html, title: "", section: "", figure: "figure", steps: deck.tour.length }];
  const course = { chapters: [{ slug: "", heading, slides }], decks: { figure: deck } };
  new Slides(host, course, { forRoom: () => linkForRoom(query) }).open();
}
