import { showFigure } from "./live_figure.js";

export default function (component) {
  showFigure(component);
}
