// The line of tools under a Plotly chart.

import { figureTools } from "../../render/animation/figure_tools.js";
import { plotlyChartIn } from "./streamlit_internals/dom.js";

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (host.description === data.description) return;
  host.description = data.description;
  const node = () => plotlyChartIn(`chart-${data.name}`);
  host.replaceChildren(figureTools({ node, name: () => data.name, description: data.description }));
}
