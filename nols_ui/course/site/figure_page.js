// A page of the static course that is one figure of the lab.

import { mountFigure } from "../../render/animation/interactive.js";
import { presentFigure } from "../slides/single_figure.js";
import { embeddedText, pageData } from "./embedded_data.js";

const data = pageData();
const host = document.getElementById("figure");
mountFigure(host, JSON.parse(embeddedText(data.spec)), {
  name: data.name,
  present: data.slide ? () => presentFigure(host, data.slide) : null,
});
