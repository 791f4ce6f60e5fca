// The player in the static course, with a button for each of its runs.

import { unpack } from "../../views/player/decompress.js";
import { mountPlayer } from "../../views/player/player.js";
import { pageData, pieceText } from "./embedded_data.js";

const films = JSON.parse(pieceText(pageData().films));
const choices = [...document.getElementById("runs").children];
const slider = () => document.querySelector(".knob:not([hidden]) input");

async function choose(chosen) {
  for (const button of choices) button.ariaPressed = button === chosen;
  const [film, stops] = await unpack(films[choices.indexOf(chosen)]);
  if (chosen.ariaPressed !== "true") return;
  const level = slider()?.value;
  mountPlayer(document.getElementById("player"), film, { main: true }).supply(stops);
  if (level === undefined || !slider()) return;
  slider().value = level; // so that the runs are compared on one instance
  slider().dispatchEvent(new Event("input"));
}

for (const button of choices) button.onclick = () => choose(button);
choose(choices[0]);
