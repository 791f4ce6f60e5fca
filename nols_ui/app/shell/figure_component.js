// An interactive figure with no Present button.
import { showFigure } from "./show_figure.js";

export default function (component) {
  showFigure(component);
}
