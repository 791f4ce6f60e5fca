import { showFigure } from "./show_figure.js";

export default function (component) {
  showFigure(component);
}
