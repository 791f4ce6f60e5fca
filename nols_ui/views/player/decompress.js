// Decodes the text that `compress` in sliders.py writes (deflated JSON in base64). Returns a promise of the value.

export function decompressJson(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}
