// An interactive figure with a Present button. It is a component of its own, since every rerun sends a component's script.

import { presentFigure } from "../../course/slides/single_figure.js";
import { spareFromDialogs } from "./internals/dom.js";
import { showFigure } from "./show_figure.js";

export default function (component) {
  const host = component.parentElement.querySelector(".host");
  spareFromDialogs(host);
  showFigure(component, () => presentFigure(host, component.data.slide));
}
