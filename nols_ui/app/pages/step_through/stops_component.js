// Receives the animations for all stops of one of the player's sliders, and leaves them for player_component.js.
// They come in a component of their own, after the player, so that it never waits for them.

import { decompressJson } from "../../../views/player/decompress.js";

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  host.replaceChildren(document.createElement("span"));
  document.nolsStops ??= {};
  if (document.nolsStops[data.quantity]?.key === data.key) return;
  decompressJson(data.packed).then((stops) => {
    document.nolsStops[data.quantity] = stops;
    document.dispatchEvent(new Event("nols-stops"));
  });
}
