// Applies patches to the page. A patch maps an address, "key.attribute", "key.text" or "key.html", to a value for all
// nodes whose data-k attribute is that key. render/svg/patches.py is the Python side.

export class Patcher {
  constructor(root) {
    this.root = root;
    this.current = {};
    this.indexNodes();
  }

  indexNodes() {
    this.nodesByKey = new Map();
    for (const node of this.root.querySelectorAll("[data-k]")) {
      const key = node.dataset.k;
      if (!this.nodesByKey.has(key)) this.nodesByKey.set(key, []);
      this.nodesByKey.get(key).push(node);
    }
  }

  // Changes only what differs from the previous patch. Whatever that one set, and this one does not, is cleared.
  show(patch) {
    const hasChanged = (address) => patch[address] !== this.current[address];
    const htmlAddresses = Object.keys(patch).filter((address) => address.endsWith(".html"));
    const changedHtml = htmlAddresses.filter(hasChanged);
    for (const address of changedHtml) this.set(address, patch[address]);
    // New HTML brings new nodes, which have none of the patch's other values yet.
    const hasNewNodes = changedHtml.length > 0;
    if (hasNewNodes) this.indexNodes();
    for (const address of new Set([...Object.keys(this.current), ...Object.keys(patch)])) {
      const needsSetting = hasNewNodes ? !htmlAddresses.includes(address) : hasChanged(address);
      if (needsSetting) this.set(address, patch[address]);
    }
    this.current = { ...patch };
  }

  set(address, value) {
    const [key, attribute] = address.split(".");
    for (const node of this.nodesByKey.get(key) ?? []) {
      if (attribute === "text") node.textContent = value ?? "";
      else if (attribute === "html") node.innerHTML = value ?? "";
      else if (value === undefined || value === null) node.removeAttribute(attribute);
      else node.setAttribute(attribute, value);
    }
  }
}
