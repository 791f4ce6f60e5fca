// Copying text to the clipboard.

const CONFIRMATION_MS = 1500;

// Plain http has no navigator.clipboard, but copying a selection still works there.
function copyBySelection(text, button) {
  const box = document.createElement("textarea");
  box.value = text;
  box.readOnly = true;
  box.style.cssText = "position: fixed; opacity: 0";
  button.after(box); // a dialog or a full-screen player keeps the focus inside itself
  box.select();
  const copied = document.execCommand("copy");
  button.focus();
  box.remove();
  return copied;
}

// The button reads "Copied" for a moment. If copying fails, a prompt offers the text for copying by hand.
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
  }, CONFIRMATION_MS);
}
