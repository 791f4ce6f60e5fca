// The player in the static course, with a button for each of its runs.

import { unpack } from "../player/packed.js";
import { mountPlayer } from "../player/player.js";

const films = JSON.parse(document.getElementById("data").textContent);
const choices = [...document.getElementById("runs").children];

async function choose(chosen) {
  for (const button of choices) button.ariaPressed = button === chosen;
  const [film, stops] = await unpack(films[choices.indexOf(chosen)]);
  if (chosen.ariaPressed !== "true") return;
  mountPlayer(document.getElementById("player"), film, { main: true }).supply(stops);
}

for (const button of choices) button.onclick = () => choose(button);
choose(choices[0]);
