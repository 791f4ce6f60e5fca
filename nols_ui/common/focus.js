// Calls back once a click has moved the focus, which on a label or by touch happens only after pointerup.

export function afterClick(root, callback, signal) {
  let isPending = false;
  const runIfPending = () => {
    if (isPending) callback();
    isPending = false;
  };
  const onPointerUp = () => {
    isPending = true;
    setTimeout(runIfPending);
  };
  root.addEventListener("pointerup", onPointerUp, { signal });
  // A busy browser handles the next key before the timer, so a key runs the callback too.
  addEventListener("keydown", runIfPending, { capture: true, signal });
}
