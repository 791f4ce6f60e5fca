// A page of the static course that is one figure of the lab.

import { mountFigure } from "../../figures/figure.js";
import { presentFigure } from "../../slides/single.js";

const { deck, name, slide } = JSON.parse(document.getElementById("data").textContent);
const host = document.getElementById("figure");
mountFigure(host, deck, { name, present: slide && (() => presentFigure(host, slide)) });
