// The player in the static course, with a button for each of its runs.

import { decompressJson } from "../../views/player/decompress.js";
import { mountPlayer } from "../../views/player/player.js";
import { embeddedText, pageData } from "./embedded_data.js";

const animations = JSON.parse(embeddedText(pageData().animations));
const runButtons = [...document.getElementById("runs").children];
const visibleSlider = () => document.querySelector(".slider:not([hidden]) input");

async function showRun(chosen) {
  for (const button of runButtons) button.ariaPressed = button === chosen;
  const [animation, stops] = await decompressJson(animations[runButtons.indexOf(chosen)]);
  if (chosen.ariaPressed !== "true") return; // another run was chosen while this one was unpacked
  const sliderValue = visibleSlider()?.value;
  mountPlayer(document.getElementById("player"), animation, { main: true }).setStops(stops);
  if (sliderValue === undefined || !visibleSlider()) return;
  visibleSlider().value = sliderValue; // so that the runs are compared on one instance
  visibleSlider().dispatchEvent(new Event("input"));
}

for (const button of runButtons) button.onclick = () => showRun(button);
showRun(runButtons[0]);
