// Hands the player a slider's movies. They come after it, so that it never waits for them.

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  host.replaceChildren(document.createElement("span"));
  document.nolsStops ??= {};
  if (document.nolsStops[data.knob]?.key === data.key) return;
  const bytes = Uint8Array.from(atob(data.packed), (character) => character.charCodeAt(0));
  new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json().then((stops) => {
    document.nolsStops[data.knob] = stops;
    document.dispatchEvent(new Event("nols-stops"));
  });
}
