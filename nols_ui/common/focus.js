// Calls back once a click has moved the focus, which on a label or by touch happens only after pointerup.

export function afterClick(root, clicked, signal) {
  let waiting = false;
  const report = () => {
    if (waiting) clicked();
    waiting = false;
  };
  const released = () => {
    waiting = true;
    setTimeout(report);
  };
  root.addEventListener("pointerup", released, { signal });
  // A busy browser serves the next key before the timer.
  addEventListener("keydown", report, { capture: true, signal });
}
