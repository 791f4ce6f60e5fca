// Plain http has no navigator.clipboard, but copying a selection still works there.
function copyBySelection(text, button) {
  const box = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
  box.style.cssText = "position: fixed; opacity: 0";
  button.after(box); // a dialog or a full-screen player keeps the focus inside itself
  box.select();
  const copied = document.execCommand("copy");
  button.focus();
  box.remove();
  return copied;
}

export async function copyText(text, button) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyBySelection(text, button)) {
      prompt("Copy this", text);
      return;
    }
  }
  button.dataset.label ??= button.textContent;
  button.textContent = "Copied";
  setTimeout(() => {
    button.textContent = button.dataset.label;
  }, 1500);
}
