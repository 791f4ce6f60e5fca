// An interactive figure on a Streamlit page, for the two components that show one.

import { mountFigure } from "../../render/animation/interactive.js";

export function showFigure({ parentElement, data, setStateValue }, present) {
  const report = (choice) => setStateValue("state", { choice, time: Date.now() });
  const spec = JSON.parse(data.spec);
  const options = { name: data.name, round: data.round, report, present };
  mountFigure(parentElement.querySelector(".host"), { ...spec, start: data.start ?? spec.start }, options);
}
