// A still picture or a table. If it is clickable, it reports all clicks so far, so that none is lost between reruns.

import { offerChips, watchChips } from "../../render/animation/chips.js";
import { figureTools } from "../../render/animation/figure_tools.js";

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  if (host.round !== data.round) Object.assign(host, { round: data.round, clicks: data.clicks });
  if (host.shown === data.html + data.tools.description) return;
  host.shown = data.html + data.tools.description;
  const focused = host.contains(document.activeElement) ? document.activeElement.dataset.element : undefined;
  const unfolded = host.querySelector(".in-words")?.open;
  host.innerHTML = data.html;
  host.append(figureTools({ ...data.tools, node: () => host.firstChild, name: () => data.tools.name }));
  host.querySelector(".in-words")?.toggleAttribute("open", Boolean(unfolded));
  if (!data.round) return;

  offerChips(host.firstChild, true).get(focused)?.focus({ preventScroll: true });
  if (!host.report) watchChips(host, (element) => host.report(element));
  host.report = (element) => {
    host.clicks = [...host.clicks, element];
    setStateValue("state", { round: host.round, clicks: host.clicks });
  };
}
