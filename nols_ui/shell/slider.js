// A native slider that shows the matching frame of every Plotly figure that names it, while it is dragged.
// Plotly's own slider cannot be reached by keyboard and moves only its own figure.

import { plotsWithFrame, showFrame } from "./internals/dom.js";

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  if (!host.firstChild) {
    host.innerHTML = `<label class="nols slider"><span></span><input type="range" min="0" step="1"><b></b></label>`;
  }
  const input = host.querySelector("input");
  host.querySelector("span").textContent = input.ariaLabel = data.label;
  if (host.scale !== data.scale) Object.assign(input, { max: data.stops.length - 1, value: data.index });
  host.scale = data.scale;

  const follow = () => {
    host.querySelector("b").textContent = input.ariaValueText = data.stops[input.value];
    for (const plot of plotsWithFrame(input.value)) {
      const meta = plot.layout?.meta;
      if (meta?.slider !== data.name || meta.frame === input.value || plot.following) continue;
      plot.following = true;
      const done = () => (plot.following = false);
      showFrame(plot, input.value).then(() => (done(), requestAnimationFrame(host.follow)), done);
    }
  };
  input.oninput = host.follow = follow;
  input.onchange = () => {
    clearTimeout(host.reporting);
    if (data.reports) host.reporting = setTimeout(() => setStateValue("state", { scale: data.scale, index: Number(input.value) }), 200);
  };
  // Figures arrive, and are redrawn, at times of Streamlit's choosing.
  clearInterval(host.watch);
  host.watch = setInterval(follow, 120);
  follow();
  return () => {
    clearInterval(host.watch);
    clearTimeout(host.reporting);
  };
}
