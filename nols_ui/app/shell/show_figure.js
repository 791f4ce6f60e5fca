// A live figure on a Streamlit page, for the two components that show one.

import { mountFigure } from "../../render/animation/interactive.js";

export function showFigure({ parentElement, data, setStateValue }, present) {
  const report = (choice) => setStateValue("state", { choice, time: Date.now() });
  const deck = JSON.parse(data.deck);
  const options = { name: data.name, round: data.round, report, present };
  mountFigure(parentElement.querySelector(".host"), { ...deck, start: data.start ?? deck.start }, options);
}
