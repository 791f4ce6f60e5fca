// Draws a draft as the grids that app/editor/grids.py describes.

import { MapSheet } from "./map.js";
import { h } from "./nodes.js";

const BLEND_HINT = "1 leaves f as it is. Less mixes in a plain sum of values, and so lowers the curvature.";

export class Grids {
  constructor(host, drafts) {
    Object.assign(this, { host, drafts, map: new MapSheet(this) });
  }

  get draft() {
    return this.drafts.draft;
  }

  // Only a map can have so many elements.
  get rowless() {
    return this.draft.elements.length > this.limits.elements;
  }

  // Keystrokes redraw nothing, so the cursor stays put.
  type(id, change) {
    this.drafts.change(change, id);
    this.showHistory();
  }

  edit(change) {
    const focus = this.drafts.change(change);
    this.draw(typeof focus === "string" ? focus : undefined);
  }

  undo() {
    if (this.drafts.undo()) this.draw();
  }

  redo() {
    if (this.drafts.redo()) this.draw();
  }

  showHistory() {
    this.host.querySelector('[name="undo"]').ariaDisabled = !this.drafts.past.length;
    this.host.querySelector('[name="redo"]').ariaDisabled = !this.drafts.future.length;
  }

  textBox(id, label, owner, key, blank = "", after = () => {}) {
    const box = h("input", {
      type: "text",
      name: id,
      ariaLabel: label,
      value: owner[key] ?? blank,
      autocomplete: "off",
    });
    const fit = () => box.style.setProperty("--letters", box.value.length);
    fit();
    box.oninput = () =>
      this.type(id, () => {
        owner[key] = box.value;
        fit();
        after();
      });
    box.onblur = () => this.drafts.finishTyping();
    return box;
  }

  button(id, text, label, change, disabled = false) {
    const button = h("button", { type: "button", name: id, onclick: () => this.edit(change), disabled }, text);
    return label ? Object.assign(button, { ariaLabel: label, title: label, className: "remove" }) : button;
  }

  choice(id, label, options, owner, key) {
    const select = h(
      "select",
      { name: id, ariaLabel: label },
      options.map(([value, text]) => h("option", { value }, text)),
    );
    select.value = owner[key] ?? options[0][0];
    select.onchange = () =>
      this.edit(() => {
        owner[key] = select.value;
        if (owner === this.draft) this.begin(this.sheets[key][select.value].store);
      });
    return select;
  }

  // A kind used for the first time starts from an example that fits the elements as they are now.
  begin(name) {
    const { stores, elements } = this.draft;
    if (stores[name].starter && this.valid?.stores[name].starter && this.valid.elements.length === elements.length) {
      const ids = (positions) =>
        positions
          .split(",")
          .map((position) => elements[position]?.id)
          .join(",");
      const cells = Object.entries(this.valid.stores[name].cells).map(([key, value]) => [
        key.replace(/^[^:]+/, ids),
        value,
      ]);
      stores[name] = { ...structuredClone(this.valid.stores[name]), cells: Object.fromEntries(cells) };
    }
    const { starter, spare } = stores[name];
    for (const [i, element] of spare ? elements.entries() : [])
      if (starter || !element.at) element.at = spare[i % spare.length];
    stores[name].starter = false;
  }

  add(list, prefix, extra = {}) {
    let number = list.length + 1;
    while (list.some((item) => item.name === prefix + number)) number++;
    list.push({ id: this.draft.nextId++, name: prefix + number, ...extra });
    return list.at(-1).id;
  }

  header(side, sheet, store) {
    const cells = store.columns.map((column, j) => {
      if (sheet.fixed.length) return h("th", { scope: "col" }, sheet.fixed[j]);
      const id = `${side}-column-${column.id}`;
      const called = `${sheet.noun} ${j + 1}`;
      const name = sheet.prefix
        ? this.textBox(id, `Name of ${called}`, column, "name", "", () => this.relabel())
        : h("span", {}, `${j + 1}`);
      const remove = this.button(`${id}-remove`, "×", `Remove ${called}`, () => {
        store.columns.splice(j, 1);
        return `${side}-add`;
      });
      return h("th", { scope: "col" }, h("div", {}, name, remove));
    });
    const numbers = store.columns.map((column, j) =>
      h(
        "td",
        {},
        this.textBox(`${side}-number-${column.id}`, `${sheet.number} of ${sheet.noun} ${j + 1}`, column, "number"),
      ),
    );
    return h(
      "thead",
      {},
      h("tr", {}, h("th", { scope: "col" }, sheet.noun || "element"), cells),
      sheet.number && h("tr", {}, h("th", { scope: "row" }, sheet.number), numbers),
    );
  }

  cell(side, sheet, store, element, column, j) {
    const key = `${element.id}:${column.id}`;
    let box = this.textBox(`${side}-${key}`, "", store.cells, key, sheet.blank);
    if (sheet.cell === "tick") {
      box = h("input", { type: "checkbox", name: `${side}-${key}`, checked: store.cells[key] === true });
      box.onchange = () =>
        this.edit(() => {
          if (sheet.one_per_row && box.checked)
            for (const other of store.columns) store.cells[`${element.id}:${other.id}`] = false;
          store.cells[key] = box.checked;
        });
    }
    this.labels.push(() => {
      box.ariaLabel = `${element.name}, ${sheet.fixed[j] ?? `${sheet.noun} ${sheet.prefix ? column.name : j + 1}`}`;
    });
    return h("td", {}, h("label", {}, box));
  }

  grid(side, sheet, store) {
    const rows = (this.rowless ? [] : this.draft.elements).map((element, i) => {
      const head = h("th", { scope: "row" });
      if (side === "objective") {
        const name = this.textBox(`element-${element.id}`, `Name of element ${i + 1}`, element, "name", "", () =>
          this.relabel(),
        );
        const remove = () => {
          this.draft.elements.splice(i, 1);
          return "add-element";
        };
        head.append(h("div", {}, name, this.button(`remove-${element.id}`, "×", `Remove element ${i + 1}`, remove)));
      } else this.labels.push(() => head.replaceChildren(element.name || "?"));
      return h(
        "tr",
        {},
        head,
        store.columns.map((column, j) => this.cell(side, sheet, store, element, column, j)),
      );
    });
    return h("div", { className: "grid" }, h("table", {}, this.header(side, sheet, store), h("tbody", {}, rows)));
  }

  subsets(store) {
    if (this.draft.elements.length > this.limits.table) return null;
    const sets = [[]];
    for (const element of this.draft.elements) sets.push(...sets.map((set) => [...set, element]));
    return h(
      "div",
      { className: "subsets" },
      sets
        .slice(1)
        .sort((a, b) => a.length - b.length)
        .map((set) => {
          const key = set.map((element) => element.id).join(",");
          const [text, box] = [h("span"), this.textBox(`subset-${key}`, "", store.cells, key)];
          this.labels.push(() => {
            text.textContent = box.ariaLabel = `f({${set.map((element) => element.name).join(", ")}})`;
          });
          return h("label", {}, text, box);
        }),
    );
  }

  section(side, title) {
    const sheet = this.sheets[side][this.draft[side]];
    const store = this.draft.stores[sheet.store];
    const kinds = Object.entries(this.sheets[side])
      .filter(
        ([kind]) =>
          !this.rowless || kind === this.draft[side] || (side === "matroid" && this.limits.rowless.includes(kind)),
      )
      .map(([kind, each]) => [kind, each.title]);
    const kind = h("label", {}, h("b", {}, title), this.choice(side, title, kinds, this.draft, side));
    const hint = this.rowless && sheet.cell === "tick" ? "Click a site on the map to choose its group." : sheet.hint;
    if (sheet.cell === "map") {
      const bar = h("div", { className: "bar" }, kind, this.map.radiusField());
      return h("section", {}, bar, h("p", { className: "soft" }, hint), this.map.draw());
    }
    const fields = Object.entries(sheet.fields).map(([key, [label, usual]]) =>
      h(
        "label",
        {},
        label,
        Array.isArray(usual)
          ? this.choice(
              key,
              label,
              usual.map((option) => [option, option]),
              store.fields,
              key,
            )
          : this.textBox(key, label, store.fields, key, usual),
      ),
    );
    const addElement = () => `element-${this.add(this.draft.elements, "e")}`;
    const addColumn = () => `${side}-column-${this.add(store.columns, sheet.prefix, { number: "1" })}`;
    return h(
      "section",
      {},
      h(
        "div",
        { className: "bar" },
        kind,
        fields,
        side === "objective" &&
          this.button("add-element", "+ element", "", addElement, this.draft.elements.length >= this.limits.elements),
        sheet.noun &&
          this.button(`${side}-add`, `+ ${sheet.noun}`, "", addColumn, store.columns.length >= this.limits.columns),
      ),
      h("p", { className: "soft" }, hint),
      (side === "objective" || store.columns.length > 0) && this.grid(side, sheet, store),
      sheet.cell === "subsets" && this.subsets(store),
    );
  }

  relabel() {
    for (const update of this.labels) update();
  }

  draw(focus) {
    const before = this.host.contains(document.activeElement) ? document.activeElement.getAttribute("name") : null;
    const scrolls = [...this.host.querySelectorAll(".grid")].map((grid) => [grid.scrollLeft, grid.scrollTop]);
    for (const box of this.host.querySelectorAll("input")) box.onblur = null;
    this.labels = [];
    const history = (name, text) => h("button", { type: "button", name, onclick: () => this[name]() }, text);
    const wide = (key, label) => h("label", { className: "wide" }, label, this.textBox(key, label, this.draft, key));
    this.host.replaceChildren(
      h(
        "div",
        { className: "nols editor" },
        h("div", { className: "bar" }, wide("name", "Name"), history("undo", "Undo"), history("redo", "Redo")),
        this.section("objective", "Objective"),
        this.section("matroid", "Matroid"),
        h("div", { className: "bar" }, wide("description", "Story")),
        h(
          "div",
          { className: "bar" },
          h("label", {}, "Blend", this.textBox("blend", "Blend", this.draft, "blend")),
          h("p", { className: "soft hint" }, BLEND_HINT),
        ),
      ),
    );
    this.relabel();
    this.showHistory();
    for (const [i, grid] of this.host.querySelectorAll(".grid").entries()) grid.scrollTo(...(scrolls[i] ?? [0, 0]));
    const named = (name) => name && this.host.querySelector(`[name="${name}"]`);
    const target = named(focus) || named(before);
    target?.focus({ preventScroll: !focus || focus === "map" });
    if (named(focus)) target.select?.();
  }
}
