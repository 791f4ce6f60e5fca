// The elements of a picture as buttons.

// Beyond so many elements, Tab stops only at the chosen ones, and the arrow keys lead to the others.
const MAX_TAB_STOPS = 30;
const NEAR_PIXELS = 24;

export function offerChips(root, offered) {
  const chips = new Map([...root.querySelectorAll("[data-element]")].map((chip) => [chip.dataset.element, chip]));
  root.classList.toggle("choosing", offered);
  for (const svg of root.querySelectorAll(".nols-picture")) svg.setAttribute("role", offered ? "group" : "img");
  for (const [element, chip] of chips) {
    const chosen = ["on", "in"].includes(chip.dataset.s);
    const attributes = {
      role: "button",
      tabindex: chips.size <= MAX_TAB_STOPS || chosen || element === "0" ? 0 : -1,
      "aria-pressed": chosen,
      "aria-label": chip.dataset.name ?? chip.querySelector("title").textContent,
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (offered) chip.setAttribute(name, value);
      else chip.removeAttribute(name);
    }
  }
  return chips;
}

// The sites of a large map are too small to hit, and lie too close for larger targets.
function nearestPin({ target, clientX, clientY }) {
  let [nearest, least] = [null, NEAR_PIXELS];
  for (const pin of target.closest(".choosing .large-map")?.querySelectorAll(".pin") ?? []) {
    const { x, y, width, height } = pin.getBoundingClientRect();
    const apart = Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    if (apart < least) [nearest, least] = [pin, apart];
  }
  return nearest;
}

function moveFocus(event) {
  const way = { ArrowRight: "nextElementSibling", ArrowLeft: "previousElementSibling" }[event.key];
  if (!way || !event.target.matches(".choosing .pin")) return;
  event.preventDefault();
  event.target[way]?.focus();
}

export function watchChips(root, chosen) {
  let byMouse = false;
  const choose = (event) => {
    const chip = (event.clientX && nearestPin(event)) || event.target.closest(".choosing [data-element]");
    if (!chip) return;
    event.preventDefault();
    chosen(Number(chip.dataset.element));
  };
  // A redraw between press and release would swallow a click, so the mouse acts on the press.
  root.addEventListener("pointerdown", (event) => {
    byMouse = event.pointerType === "mouse" && !event.button;
    if (byMouse) choose(event);
  });
  root.addEventListener("click", (event) => {
    if (!byMouse) choose(event);
    byMouse = false;
  });
  root.addEventListener("keydown", (event) => (["Enter", " "].includes(event.key) ? choose(event) : moveFocus(event)));
}
