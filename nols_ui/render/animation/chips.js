// Lets the elements in an instance's picture be clicked. A "chip" is any node with a data-element attribute, and a
// "pin" is the invisible chip on a site of a large map.

// With more elements than this, Tab stops only at the chosen ones, and the arrow keys lead to the others.
const MAX_TAB_STOPS = 30;
const MAX_PIN_DISTANCE = 24; // in pixels

// Makes the chips buttons, or plain drawings again. Returns the chips by the numbers of their elements, as strings.
export function setChipsClickable(root, clickable) {
  const chips = new Map([...root.querySelectorAll("[data-element]")].map((chip) => [chip.dataset.element, chip]));
  root.classList.toggle("choosing", clickable);
  for (const svg of root.querySelectorAll(".nols-picture")) svg.setAttribute("role", clickable ? "group" : "img");
  for (const [element, chip] of chips) {
    const isChosen = ["on", "in"].includes(chip.dataset.s);
    const isTabStop = chips.size <= MAX_TAB_STOPS || isChosen || element === "0";
    const attributes = {
      role: "button",
      tabindex: isTabStop ? 0 : -1,
      "aria-pressed": isChosen,
      "aria-label": chip.dataset.name ?? chip.querySelector("title").textContent,
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (clickable) chip.setAttribute(name, value);
      else chip.removeAttribute(name);
    }
  }
  return chips;
}

// The sites of a large map are too small to hit, and lie too close for larger targets. So the nearest one counts.
function nearestPin({ target, clientX, clientY }) {
  const map = target.closest(".choosing .large-map");
  if (!map) return null;
  let nearest = null;
  let minDistance = MAX_PIN_DISTANCE;
  for (const pin of map.querySelectorAll(".pin")) {
    const { x, y, width, height } = pin.getBoundingClientRect();
    const distance = Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    if (distance < minDistance) {
      nearest = pin;
      minDistance = distance;
    }
  }
  return nearest;
}

function focusNeighbouringPin(event) {
  if (!["ArrowRight", "ArrowLeft"].includes(event.key) || !event.target.matches(".choosing .pin")) return;
  event.preventDefault();
  const pin = event.target;
  const neighbour = event.key === "ArrowRight" ? pin.nextElementSibling : pin.previousElementSibling;
  neighbour?.focus();
}

// Calls `onChoose` with an element's number whenever its chip is activated by mouse, touch or keyboard.
export function watchChips(root, onChoose) {
  let byMouse = false;
  const choose = (event) => {
    const pin = event.clientX ? nearestPin(event) : null; // a key has no position
    const chip = pin ?? event.target.closest(".choosing [data-element]");
    if (!chip) return;
    event.preventDefault();
    onChoose(Number(chip.dataset.element));
  };
  // A redraw between press and release would swallow a click, so the mouse acts on the press.
  root.addEventListener("pointerdown", (event) => {
    byMouse = event.pointerType === "mouse" && event.button === 0;
    if (byMouse) choose(event);
  });
  root.addEventListener("click", (event) => {
    if (!byMouse) choose(event);
    byMouse = false;
  });
  root.addEventListener("keydown", (event) => {
    if (["Enter", " "].includes(event.key)) choose(event);
    else focusNeighbouringPin(event);
  });
}
