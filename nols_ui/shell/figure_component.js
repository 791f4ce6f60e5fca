import { mountFigure } from "../figures/figure.js";
import { presentFigure } from "../slides/single.js";
import { spareFromDialogs } from "./internals/dom.js";

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  const report = (choice) => setStateValue("state", { choice, time: Date.now() });
  const present = data.slide && (() => presentFigure(host, data.slide));
  if (present) spareFromDialogs(host);
  const deck = JSON.parse(data.deck);
  mountFigure(
    host,
    { ...deck, start: data.start ?? deck.start },
    { name: data.name, round: data.round, report, present },
  );
}
