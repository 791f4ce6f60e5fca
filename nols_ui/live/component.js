import { mountFigure } from "./figure.js";

export default function ({ parentElement, data, setStateValue }) {
  const report = (choice) => setStateValue("state", { choice, time: Date.now() });
  mountFigure(parentElement.querySelector(".host"), JSON.parse(data.deck), data.round, report);
}
