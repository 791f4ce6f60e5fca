// An interactive figure with a Present button. It is apart from figure_component.js since every rerun sends a
// component's script, and this one includes that of the slides.

import { presentFigure } from "../../course/slides/single_figure.js";
import { showFigure } from "./show_figure.js";
import { keepAboveDialogs } from "./streamlit_internals/dom.js";

export default function (component) {
  const host = component.parentElement.querySelector(".host");
  keepAboveDialogs(host);
  showFigure(component, () => presentFigure(host, component.data.slide));
}
