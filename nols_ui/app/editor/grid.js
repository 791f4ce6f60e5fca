// The editor: draws a draft (see drafts.py) as the grids that grids.py describes, and applies the student's edits.
// A "side" is "objective" or "matroid". A `grid` describes one kind, and its `state` holds what was typed into it.

import { MapEditor } from "./map.js";
import { htmlNode } from "./nodes.js";

const BLEND_HINT = "1 leaves f as it is. Less mixes in a plain sum of values, and so lowers the curvature.";

export class Editor {
  constructor(host, drafts) {
    this.host = host;
    this.drafts = drafts;
    this.map = new MapEditor(this);
    this.labelUpdaters = []; // each refreshes a label that shows a name
  }

  // Takes the server's descriptions of the grids, its limits on size, and the draft of its current instance.
  configure({ grids, limits, draft }) {
    this.grids = grids;
    this.limits = limits;
    this.serverDraft = draft;
  }

  get draft() {
    return this.drafts.draft;
  }

  // Whether there are too many elements to give each a row. Only a map can have so many.
  get isLargeMap() {
    return this.draft.elements.length > this.limits.elements;
  }

  // Applies a keystroke in the box with this id. It redraws nothing, so the cursor stays put.
  applyTyping(id, change) {
    this.drafts.change(change, id);
    this.updateUndoButtons();
  }

  // Applies a change, and redraws. `change` may return the name of the control that is to get the focus.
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

  updateUndoButtons() {
    this.host.querySelector('[name="undo"]').ariaDisabled = !this.drafts.past.length;
    this.host.querySelector('[name="redo"]').ariaDisabled = !this.drafts.future.length;
  }

  // A box that edits owner[key]. It shows `blankText` until something is typed.
  textBox(id, label, owner, key, { blankText = "", onInput } = {}) {
    const value = owner[key] ?? blankText;
    const box = htmlNode("input", { type: "text", name: id, ariaLabel: label, value, autocomplete: "off" });
    const fitWidth = () => box.style.setProperty("--letters", box.value.length);
    fitWidth();
    box.oninput = () =>
      this.applyTyping(id, () => {
        owner[key] = box.value;
        fitWidth();
        onInput?.();
      });
    box.onblur = () => this.drafts.finishTyping();
    return box;
  }

  // A box for the name of an element or a column, which other labels repeat.
  nameBox(id, label, owner) {
    return this.textBox(id, label, owner, "name", { onInput: () => this.updateLabels() });
  }

  button(id, text, change, disabled = false) {
    return htmlNode("button", { type: "button", name: id, onclick: () => this.edit(change), disabled }, text);
  }

  removeButton(id, label, change) {
    const button = this.button(id, "×", change);
    button.ariaLabel = label;
    button.title = label;
    button.className = "remove";
    return button;
  }

  // A menu that edits owner[key]. Each of its options has a `value` and a `text`.
  menu(id, label, options, owner, key, onChange) {
    const items = options.map(({ value, text }) => htmlNode("option", { value }, text));
    const select = htmlNode("select", { name: id, ariaLabel: label }, items);
    select.value = owner[key] ?? options[0].value;
    select.onchange = () =>
      this.edit(() => {
        owner[key] = select.value;
        onChange?.();
      });
    return select;
  }

  // The server's example for a grid. Its cells are keyed by the elements' positions, which become their ids here.
  exampleState(stateKey) {
    const example = structuredClone(this.serverDraft.stores[stateKey]);
    const toIds = (positions) => {
      const ids = positions.split(",").map((position) => this.draft.elements[position]?.id);
      return ids.join(",");
    };
    const cells = {};
    for (const [key, value] of Object.entries(example.cells)) cells[key.replace(/^[^:]+/, toIds)] = value;
    return { ...example, cells };
  }

  // Prepares a grid on a switch to its kind. The first time, it gets an example that fits the present elements.
  openGrid(stateKey) {
    const { stores: states, elements } = this.draft;
    const serverHasExample =
      this.serverDraft?.stores[stateKey].starter && this.serverDraft.elements.length === elements.length;
    if (states[stateKey].starter && serverHasExample) states[stateKey] = this.exampleState(stateKey);
    const state = states[stateKey];
    const sitePositions = state.spare; // only the map has them
    if (sitePositions) {
      for (const [i, element] of elements.entries()) {
        if (state.starter || !element.at) element.at = sitePositions[i % sitePositions.length];
      }
    }
    state.starter = false;
  }

  // Adds an element or a column with an unused name to the list, and returns its id.
  addItem(list, prefix, extra = {}) {
    let number = list.length + 1;
    while (list.some((item) => item.name === prefix + number)) number++;
    const id = this.draft.nextId++;
    list.push({ id, name: prefix + number, ...extra });
    return id;
  }

  columnHeading(side, grid, state, j) {
    if (grid.fixedColumns.length) return htmlNode("th", { scope: "col" }, grid.fixedColumns[j]);
    const column = state.columns[j];
    const id = `${side}-column-${column.id}`;
    const label = `${grid.columnNoun} ${j + 1}`;
    const name = grid.columnPrefix ? this.nameBox(id, `Name of ${label}`, column) : htmlNode("span", {}, `${j + 1}`);
    const remove = this.removeButton(`${id}-remove`, `Remove ${label}`, () => {
      state.columns.splice(j, 1);
      return `${side}-add`;
    });
    return htmlNode("th", { scope: "col" }, htmlNode("div", {}, name, remove));
  }

  tableHead(side, grid, state) {
    const corner = htmlNode("th", { scope: "col" }, grid.columnNoun || "element");
    const headings = state.columns.map((_, j) => this.columnHeading(side, grid, state, j));
    const head = htmlNode("thead", {}, htmlNode("tr", {}, corner, headings));
    if (grid.numberLabel) {
      const numbers = state.columns.map((column, j) => {
        const label = `${grid.numberLabel} of ${grid.columnNoun} ${j + 1}`;
        return htmlNode("td", {}, this.textBox(`${side}-number-${column.id}`, label, column, "number"));
      });
      head.append(htmlNode("tr", {}, htmlNode("th", { scope: "row" }, grid.numberLabel), numbers));
    }
    return head;
  }

  checkbox(id, grid, state, element, key) {
    const box = htmlNode("input", { type: "checkbox", name: id, checked: state.cells[key] === true });
    box.onchange = () =>
      this.edit(() => {
        if (grid.onePerRow && box.checked) {
          for (const column of state.columns) state.cells[`${element.id}:${column.id}`] = false;
        }
        state.cells[key] = box.checked;
      });
    return box;
  }

  cell(side, grid, state, element, j) {
    const column = state.columns[j];
    const key = `${element.id}:${column.id}`;
    const id = `${side}-${key}`;
    const box =
      grid.cellType === "tick"
        ? this.checkbox(id, grid, state, element, key)
        : this.textBox(id, "", state.cells, key, { blankText: grid.blankText });
    this.labelUpdaters.push(() => {
      const columnName = grid.columnPrefix ? column.name : j + 1;
      const columnLabel = grid.fixedColumns[j] ?? `${grid.columnNoun} ${columnName}`;
      box.ariaLabel = `${element.name}, ${columnLabel}`;
    });
    return htmlNode("td", {}, htmlNode("label", {}, box));
  }

  // Elements are named and removed in the objective's grid. The matroid's only repeats their names.
  rowHeading(side, element, i) {
    const heading = htmlNode("th", { scope: "row" });
    if (side === "matroid") {
      this.labelUpdaters.push(() => heading.replaceChildren(element.name || "?"));
      return heading;
    }
    const name = this.nameBox(`element-${element.id}`, `Name of element ${i + 1}`, element);
    const remove = this.removeButton(`remove-${element.id}`, `Remove element ${i + 1}`, () => {
      this.draft.elements.splice(i, 1);
      return "add-element";
    });
    heading.append(htmlNode("div", {}, name, remove));
    return heading;
  }

  table(side, grid, state) {
    const elements = this.isLargeMap ? [] : this.draft.elements;
    const rows = elements.map((element, i) => {
      const cells = state.columns.map((_, j) => this.cell(side, grid, state, element, j));
      return htmlNode("tr", {}, this.rowHeading(side, element, i), cells);
    });
    const table = htmlNode("table", {}, this.tableHead(side, grid, state), htmlNode("tbody", {}, rows));
    return htmlNode("div", { className: "grid" }, table);
  }

  // For a table of values: a box for each nonempty set, the smallest first. null if there would be too many.
  subsetBoxes(state) {
    if (this.draft.elements.length > this.limits.table) return null;
    const sets = [[]];
    for (const element of this.draft.elements) sets.push(...sets.map((set) => [...set, element]));
    const nonempty = sets.filter((set) => set.length > 0).sort((a, b) => a.length - b.length);
    const labels = nonempty.map((set) => {
      const key = set.map((element) => element.id).join(",");
      const text = htmlNode("span");
      const box = this.textBox(`subset-${key}`, "", state.cells, key);
      this.labelUpdaters.push(() => {
        const label = `f({${set.map((element) => element.name).join(", ")}})`;
        text.textContent = label;
        box.ariaLabel = label;
      });
      return htmlNode("label", {}, text, box);
    });
    return htmlNode("div", { className: "subsets" }, labels);
  }

  canSwitchTo(side, kind) {
    if (!this.isLargeMap || kind === this.draft[side]) return true;
    return side === "matroid" && this.limits.largeMapMatroids.includes(kind);
  }

  kindMenu(side, title) {
    const grids = this.grids[side];
    const kinds = Object.keys(grids).filter((kind) => this.canSwitchTo(side, kind));
    const options = kinds.map((kind) => ({ value: kind, text: grids[kind].title }));
    const openChosenGrid = () => this.openGrid(grids[this.draft[side]].stateKey);
    const menu = this.menu(side, title, options, this.draft, side, openChosenGrid);
    return htmlNode("label", {}, htmlNode("b", {}, title), menu);
  }

  // The control for a single value beside a grid, such as the rank.
  fieldControl(key, field, state) {
    const options = field.options.map((option) => ({ value: option, text: option }));
    const control = options.length
      ? this.menu(key, field.label, options, state.fields, key)
      : this.textBox(key, field.label, state.fields, key, { blankText: field.default });
    return htmlNode("label", {}, field.label, control);
  }

  section(side, title) {
    const grid = this.grids[side][this.draft[side]];
    const state = this.draft.stores[grid.stateKey];
    const bar = htmlNode("div", { className: "bar" }, this.kindMenu(side, title));
    const hasHiddenTicks = this.isLargeMap && grid.cellType === "tick";
    const hintText = hasHiddenTicks ? "Click a site on the map to choose its group." : grid.hint;
    const hint = htmlNode("p", { className: "soft" }, hintText);
    if (grid.cellType === "map") {
      bar.append(...this.map.radiusControls());
      return htmlNode("section", {}, bar, hint, this.map.draw());
    }

    for (const [key, field] of Object.entries(grid.fields)) bar.append(this.fieldControl(key, field, state));
    if (side === "objective") {
      const addElement = () => `element-${this.addItem(this.draft.elements, "e")}`;
      const isFull = this.draft.elements.length >= this.limits.elements;
      bar.append(this.button("add-element", "+ element", addElement, isFull));
    }
    if (grid.columnNoun) {
      const addColumn = () => `${side}-column-${this.addItem(state.columns, grid.columnPrefix, { number: "1" })}`;
      const isFull = state.columns.length >= this.limits.columns;
      bar.append(this.button(`${side}-add`, `+ ${grid.columnNoun}`, addColumn, isFull));
    }
    const hasTable = side === "objective" || state.columns.length > 0;
    const table = hasTable ? this.table(side, grid, state) : null;
    const subsets = grid.cellType === "subsets" ? this.subsetBoxes(state) : null;
    return htmlNode("section", {}, bar, hint, table, subsets);
  }

  updateLabels() {
    for (const update of this.labelUpdaters) update();
  }

  form() {
    const bar = (...controls) => htmlNode("div", { className: "bar" }, controls);
    const wideBox = (key, label) =>
      htmlNode("label", { className: "wide" }, label, this.textBox(key, label, this.draft, key));
    const undo = htmlNode("button", { type: "button", name: "undo", onclick: () => this.undo() }, "Undo");
    const redo = htmlNode("button", { type: "button", name: "redo", onclick: () => this.redo() }, "Redo");
    const blend = htmlNode("label", {}, "Blend", this.textBox("blend", "Blend", this.draft, "blend"));
    return htmlNode(
      "div",
      { className: "nols editor" },
      bar(wideBox("name", "Name"), undo, redo),
      this.section("objective", "Objective"),
      this.section("matroid", "Matroid"),
      bar(wideBox("description", "Story")),
      bar(blend, htmlNode("p", { className: "soft hint" }, BLEND_HINT)),
    );
  }

  controlNamed(name) {
    return name ? this.host.querySelector(`[name="${name}"]`) : null;
  }

  // Redraws everything, and keeps the scroll positions. The focus stays, or moves to the control named `focus`.
  draw(focus) {
    const previousFocus = this.host.contains(document.activeElement)
      ? document.activeElement.getAttribute("name")
      : null;
    const scrolls = [...this.host.querySelectorAll(".grid")].map((grid) => [grid.scrollLeft, grid.scrollTop]);
    for (const box of this.host.querySelectorAll("input")) box.onblur = null;
    this.labelUpdaters = [];
    this.host.replaceChildren(this.form());
    this.updateLabels();
    this.updateUndoButtons();
    for (const [i, grid] of this.host.querySelectorAll(".grid").entries()) grid.scrollTo(...(scrolls[i] ?? [0, 0]));
    const requested = this.controlNamed(focus);
    const target = requested ?? this.controlNamed(previousFocus);
    target?.focus({ preventScroll: !focus || focus === "map" });
    requested?.select?.();
  }
}
