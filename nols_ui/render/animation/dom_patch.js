// Applies a patch, which maps "key.attribute", "key.text" or "key.html" to a value, to the nodes with that data-k.

export class Patcher {
  constructor(element) {
    this.element = element;
    this.shown = {};
    this.findNodes();
  }

  findNodes() {
    this.nodes = new Map();
    for (const node of this.element.querySelectorAll("[data-k]")) {
      this.nodes.set(node.dataset.k, [...(this.nodes.get(node.dataset.k) ?? []), node]);
    }
  }

  // Whatever the patch before this one had set, and this one does not, is cleared.
  show(patch) {
    const fragments = Object.keys(patch).filter((address) => address.endsWith(".html"));
    const replaced = fragments.filter((address) => patch[address] !== this.shown[address]);
    for (const address of replaced) this.set(address, patch[address]);
    if (replaced.length) this.findNodes();
    for (const address of new Set([...Object.keys(this.shown), ...Object.keys(patch)])) {
      const due = replaced.length ? !fragments.includes(address) : patch[address] !== this.shown[address];
      if (due) this.set(address, patch[address]);
    }
    this.shown = { ...patch };
  }

  set(address, value) {
    const [key, attribute] = address.split(".");
    for (const node of this.nodes.get(key) ?? []) {
      if (attribute === "text") node.textContent = value ?? "";
      else if (attribute === "html") node.innerHTML = value ?? "";
      else if (value === undefined || value === null) node.removeAttribute(attribute);
      else node.setAttribute(attribute, value);
    }
  }
}

// Calls back with the data-show of whatever the pointer or the focus is on, and with undefined once it has left.
export function watchPointing(root, pointed) {
  const at = (node) => node?.closest?.("[data-show]")?.dataset.show;
  let last;
  // Not pointerover, which also comes when a figure appears under a resting mouse.
  root.onpointermove = root.onpointerdown = ({ target, type }) => {
    if (target !== last || type === "pointerdown") pointed(at(target));
    last = target;
  };
  root.onpointerleave = (event) => {
    last = null;
    if (event.pointerType === "mouse") pointed(undefined);
  };
  root.addEventListener("focusin", (event) => at(event.target) && pointed(at(event.target)));
  root.addEventListener("focusout", (event) => at(event.target) && pointed(undefined));
}
