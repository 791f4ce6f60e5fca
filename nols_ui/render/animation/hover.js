// Follows which part of a figure is hovered over or focused.

// Calls `onChange` with the data-show attribute of whatever the pointer or the focus is on, or else with undefined.
export function watchHover(root, onChange) {
  const valueAt = (node) => node?.closest?.("[data-show]")?.dataset.show;
  let lastTarget = null;
  const onPointer = ({ target, type }) => {
    if (target !== lastTarget || type === "pointerdown") onChange(valueAt(target));
    lastTarget = target;
  };
  // Not pointerover, which also comes when a figure appears under a resting mouse.
  root.onpointermove = onPointer;
  root.onpointerdown = onPointer;
  root.onpointerleave = (event) => {
    lastTarget = null;
    if (event.pointerType === "mouse") onChange(undefined);
  };
  root.addEventListener("focusin", ({ target }) => {
    if (valueAt(target)) onChange(valueAt(target));
  });
  root.addEventListener("focusout", ({ target }) => {
    if (valueAt(target)) onChange(undefined);
  });
}
