// A static picture or a table. A clickable one reports all its clicks so far, so that none is lost between reruns.
import { setChipsClickable, watchChips } from "../../render/animation/chips.js";
import { figureTools } from "../../render/animation/figure_tools.js";

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  if (host.clickSeries !== data.clickSeries) {
    host.clickSeries = data.clickSeries;
    host.clicks = data.clicks;
  }
  const content = data.html + data.tools.description;
  if (host.shownContent === content) return;
  host.shownContent = content;

  const focusedElement = host.contains(document.activeElement) ? document.activeElement.dataset.element : undefined;
  const wasDescriptionOpen = Boolean(host.querySelector(".in-words")?.open);
  host.innerHTML = data.html;
  host.append(figureTools({ ...data.tools, node: () => host.firstChild, name: () => data.tools.name }));
  host.querySelector(".in-words")?.toggleAttribute("open", wasDescriptionOpen);
  if (!data.clickSeries) return;

  setChipsClickable(host.firstChild, true).get(focusedElement)?.focus({ preventScroll: true });
  if (!host.reportClick) watchChips(host, (element) => host.reportClick(element));
  host.reportClick = (element) => {
    host.clicks = [...host.clicks, element];
    setStateValue("state", { clickSeries: host.clickSeries, clicks: host.clicks });
  };
}
