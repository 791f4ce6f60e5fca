// The player in the static course, with a button for each of its runs.

import { unpack } from "../../views/player/decompress.js";
import { mountPlayer } from "../../views/player/player.js";
import { embeddedText, pageData } from "./embedded_data.js";

const animations = JSON.parse(embeddedText(pageData().animations));
const choices = [...document.getElementById("runs").children];
const visibleSlider = () => document.querySelector(".slider:not([hidden]) input");

async function choose(chosen) {
  for (const button of choices) button.ariaPressed = button === chosen;
  const [animation, stops] = await unpack(animations[choices.indexOf(chosen)]);
  if (chosen.ariaPressed !== "true") return;
  const level = visibleSlider()?.value;
  mountPlayer(document.getElementById("player"), animation, { main: true }).supply(stops);
  if (level === undefined || !visibleSlider()) return;
  visibleSlider().value = level; // so that the runs are compared on one instance
  visibleSlider().dispatchEvent(new Event("input"));
}

for (const button of choices) button.onclick = () => choose(button);
choose(choices[0]);
