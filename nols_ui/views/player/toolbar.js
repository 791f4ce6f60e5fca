// The HTML of the player's controls: the bar of sliders and the toolbar.

// SVG paths, by the action of their button.
export const ICONS = {
  first: "M5 5h3v14H5zM20 5v14L9 12z",
  back: "M15.5 4l2 2-6 6 6 6-2 2-8-8z",
  play: "M7 4v16l13-8z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  next: "M8.5 4l-2 2 6 6-6 6 2 2 8-8z",
  last: "M16 5h3v14h-3zM4 5v14l11-7z",
};
const iconButton = (action, label) =>
  `<button type="button" data-act="${action}" aria-label="${label}" title="${label}">` +
  `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[action]}"/></svg></button>`;

const labelledSlider = (quantity, label, hint) =>
  `<label class="slider" data-quantity="${quantity}"><span>${label} <output aria-hidden="true"></output> <small>${hint}</small></span>
  <input type="range" data-testid="${quantity}" aria-label="${label} of the instance"></label>`;

// Both sliders, and after them a place for the explanation of each.
export const SLIDER_BAR = `<div class="slider-bar"><div class="sliders">
  ${labelledSlider("radius", "Radius", "")}${labelledSlider("curvature", "Curvature", "· how much the elements overlap")}
  </div><div class="slider-explanation" data-quantity="radius"></div><div class="slider-explanation" data-quantity="curvature"></div></div>`;

// The values of the speed menu are milliseconds per step.
export const TOOLBAR = `<div class="toolbar"><div class="transport">
  ${iconButton("first", "First")}${iconButton("back", "Back")}${iconButton("play", "Play")}
  ${iconButton("next", "Next")}${iconButton("last", "Last")}
  <input type="range" min="0" step="1" aria-label="Step"><span class="position"></span>
</div><div class="options">
  <select aria-label="Speed"><option value="3200">½×</option><option value="1600" selected>1×</option>
    <option value="700">2×</option><option value="250">6×</option></select>
  <button type="button" data-act="level" title="Show every swap tried, or only the moves">Every swap</button>
  <button type="button" data-act="predict" title="Guess each move before it is shown">Predict</button>
  <button type="button" data-act="present" title="Full screen; PageUp and PageDown step">Present</button>
  <button type="button" data-act="link" title="Copy a link to this step">Copy link</button>
</div></div>`;
