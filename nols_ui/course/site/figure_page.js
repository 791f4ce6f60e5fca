// A page of the static course that is one figure of the lab.

import { mountFigure } from "../../render/animation/interactive.js";
import { presentFigure } from "../slides/single_figure.js";
import { embeddedText, pageData } from "./embedded_data.js";

const data = pageData();
const spec = data.spec;
const name = data.name;
const slide = data.slide;
const host = document.getElementById("figure");
mountFigure(host, JSON.parse(embeddedText(spec)), { name, present: slide && (() => presentFigure(host, slide)) });
