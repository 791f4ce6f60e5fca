// A still picture. If it is clickable, it reports all clicks so far, so that none is lost between reruns.
export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  if (host.round !== data.round) Object.assign(host, { round: data.round, clicks: data.clicks });
  if (host.html === data.html) return;
  const focused = host.contains(document.activeElement) ? document.activeElement.dataset.element : undefined;
  host.innerHTML = host.html = data.html;
  if (!data.round) return;

  const buttons = new Map([...host.querySelectorAll("[data-element]")].map((chip) => [chip.dataset.element, chip]));
  for (const svg of host.querySelectorAll("svg")) svg.setAttribute("role", "group");
  for (const chip of buttons.values()) {
    const pressed = ["on", "in"].includes(chip.dataset.s);
    const name = chip.querySelector("title").textContent;
    for (const [key, value] of Object.entries({ role: "button", tabindex: 0, "aria-pressed": pressed, "aria-label": name })) {
      chip.setAttribute(key, value);
    }
  }
  buttons.get(focused)?.focus({ preventScroll: true });
  const choose = (event) => {
    const chip = event.target.closest("[data-element]");
    if (!chip) return;
    event.preventDefault();
    host.clicks = [...host.clicks, Number(chip.dataset.element)];
    setStateValue("state", { round: host.round, clicks: host.clicks });
  };
  // A redraw between press and release would swallow a click, so the mouse acts on the press.
  host.onpointerdown = (event) => (host.byMouse = event.pointerType === "mouse" && !event.button) && choose(event);
  host.onclick = (event) => (host.byMouse ? (host.byMouse = false) : choose(event));
  host.onkeydown = (event) => {
    if (event.key === "Enter" || event.key === " ") choose(event);
  };
}
