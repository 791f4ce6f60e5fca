// Hands content to the browser as a download.

// The download starts later than the click, and needs its address until then.
const REVOKE_AFTER_MS = 10000;

export function saveFile(content, name, type) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}
