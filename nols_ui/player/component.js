import { mountPlayer } from "./player.js";

export default function ({ parentElement, data }) {
  const player = mountPlayer(parentElement.querySelector(".host"), JSON.parse(data.movie), data.options);
  return () => player.stop();
}
