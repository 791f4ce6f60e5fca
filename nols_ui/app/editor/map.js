// The editor's map: sites and points to place and drag. Python works out what covers what.
// A "place" is a pair of the instance's coordinates, and a "pixel" one of the SVG's. map_editor.py relates the two.

import { htmlNode, svgNode } from "./nodes.js";

// In pixels:
const PICK_RADIUS = 14; // a click this near to a site or a point selects it
const ACTIVE_LAYER_BONUS = 2;
const MIN_DRAG_DISTANCE = 4;
const MAP_MARGIN = 6;
const SELECTION_RADIUS = 11;
const MAX_DISC_RADIUS = 1e4;
const SITE_LABEL_OFFSET = -19;
const POINT_LABEL_OFFSET = 17;
const ARROW_KEY_MOVES = { ArrowLeft: [-4, 0], ArrowRight: [4, 0], ArrowUp: [0, -4], ArrowDown: [0, 4] };

const MAX_LABELLED_POINTS = 60;

// SVG path commands for shapes around the current position.
const DOT_SHAPE = "h0";
const circleShape = (r) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const diamondShape = (r) => `m0 ${-r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;

export class MapEditor {
  constructor(editor) {
    this.editor = editor;
    this.layer = "site"; // or "point": what a click adds, and what is selected
    this.selectedId = null;
  }

  get state() {
    return this.editor.draft.stores.map;
  }

  // The state of the matroid's grid if it is a partition, and else null.
  get groups() {
    return this.editor.draft.matroid === "partition" ? this.editor.draft.stores.groups : null;
  }

  get selected() {
    return this.items().find((item) => item.id === this.selectedId);
  }

  get radius() {
    return Math.max(0, Number(this.state.fields.radius.replace(",", ".")));
  }

  // Whether the active layer can take no more items.
  get isFull() {
    const { limits, draft } = this.editor;
    const maxSites = limits.largeMapMatroids.includes(draft.matroid) ? limits.sites : limits.elements;
    return this.items().length >= (this.layer === "site" ? maxSites : limits.points);
  }

  // The sites, which are the elements, or the points, which are the objective's columns.
  items(layer = this.layer) {
    return layer === "site" ? this.editor.draft.elements : this.state.columns;
  }

  select(layer, id) {
    this.layer = layer;
    this.selectedId = id;
  }

  toPixel(place) {
    const { origin, scale } = this.state.frame;
    return place.map((value, axis) => origin[axis] + value * scale[axis]);
  }

  // The place at this pixel, kept inside the map and rounded.
  toPlace(pixel) {
    const { origin, scale, size, digits } = this.state.frame;
    return pixel.map((value, axis) => {
      const inside = Math.min(Math.max(value, MAP_MARGIN), size[axis] - MAP_MARGIN);
      return Number(((inside - origin[axis]) / scale[axis]).toFixed(digits));
    });
  }

  pointerPixel(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x, y];
  }

  // The `item` under the pointer, if any, and its `layer`. Of two in one place, the active layer's wins.
  pick([x, y]) {
    let nearest = { distance: PICK_RADIUS };
    for (const layer of ["site", "point"]) {
      const bonus = layer === this.layer ? ACTIVE_LAYER_BONUS : 0;
      for (const item of this.items(layer)) {
        const [itemX, itemY] = this.toPixel(item.at);
        const distance = Math.hypot(itemX - x, itemY - y) - bonus;
        if (distance < nearest.distance) nearest = { distance, layer, item };
      }
    }
    return nearest;
  }

  groupOf(site) {
    return this.groups?.columns.find((group) => this.groups.cells[`${site?.id}:${group.id}`] === true);
  }

  // addAt and removeSelected are changes for Editor.edit, so they return the control that is to get the focus.
  addAt(pixel) {
    const at = this.toPlace(pixel);
    if (this.layer === "point") {
      this.selectedId = this.editor.addItem(this.items(), "p", { at, number: "1" });
      return "map";
    }
    // A site in no group could always be chosen, so a new one joins the group of the one before it.
    const group = this.groupOf(this.selected ?? this.items().at(-1)) ?? this.groups?.columns[0];
    this.selectedId = this.editor.addItem(this.items(), "s", { at });
    if (group) this.groups.cells[`${this.selectedId}:${group.id}`] = true;
    return "map";
  }

  removeSelected() {
    this.items().splice(this.items().indexOf(this.selected), 1);
    return "map";
  }

  // A press on an item selects it, and may drag it. A click elsewhere adds one.
  onPointerDown(down) {
    if (down.button !== 0) return;
    const start = this.pointerPixel(down);
    const { layer, item } = this.pick(start);
    const originalPlace = item?.at;
    if (item) this.select(layer, item.id);
    this.svg.setPointerCapture(down.pointerId);
    let isDrag = false;
    this.svg.onpointermove = (event) => {
      const [x, y] = this.pointerPixel(event);
      if (Math.hypot(x - start[0], y - start[1]) > MIN_DRAG_DISTANCE) isDrag = true;
      if (item && isDrag) item.at = this.toPlace([x, y]);
      this.drawShapes();
    };
    const onRelease = (event) => {
      const finalPlace = item?.at;
      if (item) item.at = originalPlace; // so that undo comes back here
      if (event.type === "pointercancel") {
        this.editor.draw();
      } else if (item && isDrag) {
        this.editor.edit(() => {
          item.at = finalPlace;
          return "map";
        });
      } else if (item || isDrag || this.isFull) {
        this.editor.draw("map");
      } else {
        this.editor.edit(() => this.addAt(start));
      }
    };
    this.svg.onpointerup = onRelease;
    this.svg.onpointercancel = onRelease;
  }

  onKeyDown(event) {
    const item = this.selected;
    if (!item) return;
    const move = ARROW_KEY_MOVES[event.key];
    if (move) {
      event.preventDefault();
      this.editor.applyTyping(`nudge-${this.layer}-${item.id}`, () => {
        item.at = this.toPlace(this.toPixel(item.at).map((value, axis) => value + move[axis]));
      });
      this.drawShapes();
    } else if (event.key === "Delete" || event.key === "Backspace") {
      event.preventDefault();
      this.editor.edit(() => this.removeSelected());
    }
  }

  // One path with this shape at each of the items.
  markers(className, items, shape) {
    const d = items.map((item) => `M${this.toPixel(item.at)}${shape}`).join("");
    return svgNode("path", { class: className, d });
  }

  label(className, item, offset, text) {
    const [x, y] = this.toPixel(item.at);
    return svgNode("text", { x, y: y + offset, class: className }, text);
  }

  // Redraws only what is inside the SVG, so a drag goes on. On a crowded map only the selection has a disc and a label.
  drawShapes() {
    const sites = this.items("site");
    const points = this.items("point");
    const selection = this.selected ? [this.selected] : [];
    const selectedSites = this.layer === "site" ? selection : [];
    const selectedPoints = this.layer === "point" ? selection : [];
    const hasFewSites = !this.editor.isLargeMap;
    const hasFewPoints = points.length <= MAX_LABELLED_POINTS;
    const labelledSites = hasFewSites ? sites : selectedSites;
    const labelledPoints = hasFewPoints ? points : selectedPoints;
    const discRadius = Math.min(this.radius * this.state.frame.disc, MAX_DISC_RADIUS) || 0; // 0 if it is no number
    const outlines = Object.values(this.editor.draft.outlines).flat();
    const land = outlines.map((outline) => `M${outline.map((place) => this.toPixel(place)).join("L")}Z`).join("");
    this.svg.replaceChildren(
      svgNode("path", { class: "land", d: land }),
      this.markers("reach", hasFewSites ? sites : [], circleShape(discRadius)),
      this.markers("reach current", selectedSites, circleShape(discRadius)),
      this.markers("sites", sites, diamondShape(hasFewSites ? 7 : 3.5)),
      this.markers(hasFewPoints ? "points few" : "points", points, DOT_SHAPE),
      this.markers("selected", selection, circleShape(SELECTION_RADIUS)),
      ...labelledSites.map((site) => this.label("site-name", site, SITE_LABEL_OFFSET, site.name.slice(0, 16))),
      ...labelledPoints.map((point) => this.label("", point, POINT_LABEL_OFFSET, point.number.slice(0, 8))),
    );
  }

  // A box and a slider, which both edit the radius.
  radiusControls() {
    const { fields, globe, slider: range } = this.state;
    const slider = htmlNode("input", { type: "range", name: "radius-slider", ariaLabel: "Radius slider", ...range });
    const onInput = () => {
      slider.value = this.radius;
      this.drawShapes();
    };
    const box = this.editor.textBox("radius", "Radius", fields, "radius", { onInput });
    slider.value = this.radius;
    slider.oninput = () => {
      box.value = slider.value;
      box.oninput();
    };
    slider.onchange = () => this.editor.drafts.finishTyping();
    return [htmlNode("label", {}, globe ? "Radius in km" : "Radius", box), slider];
  }

  groupMenu(site) {
    const { columns, cells } = this.groups;
    const options = columns.map(({ id, name }) => htmlNode("option", { value: id }, name));
    const select = htmlNode("select", { name: "site-group" }, htmlNode("option", { value: "" }, "none"), options);
    select.value = this.groupOf(site)?.id ?? "";
    select.onchange = () =>
      this.editor.edit(() => {
        for (const { id } of columns) cells[`${site.id}:${id}`] = `${id}` === select.value;
      });
    return htmlNode("label", {}, "Group", select);
  }

  // A button that selects the next item (direction 1) or the previous one (-1), for use without a pointer.
  stepButton(text, label, direction) {
    const onclick = () => {
      const items = this.items();
      let index = items.indexOf(this.selected);
      if (index < 0 && direction < 0) index = 0; // with no selection, Previous starts at the last
      this.selectedId = items.at((index + direction) % items.length)?.id;
      this.editor.draw();
    };
    return htmlNode("button", { type: "button", name: label, ariaLabel: `${label} ${this.layer}`, onclick }, text);
  }

  // The controls that change or remove the selected site or point.
  selectionControls() {
    const { editor, layer, selected } = this;
    if (!selected) return [htmlNode("span", { className: "soft" }, "Click a site or a point to change or remove it.")];
    const onInput = () => {
      editor.updateLabels();
      this.drawShapes();
    };
    const labelledBox = (text, key) => {
      const box = editor.textBox(`${layer}-${key}-${selected.id}`, `${text} of the ${layer}`, selected, key, {
        onInput,
      });
      return htmlNode("label", {}, text, box);
    };
    const controls = [labelledBox("Name", "name")];
    if (layer === "point") controls.push(labelledBox("Weight", "number"));
    else if (this.groups) controls.push(this.groupMenu(selected));
    controls.push(editor.button("remove-place", "Remove", () => this.removeSelected()));
    return controls;
  }

  layerButton(layer, symbol) {
    const onclick = () => {
      this.select(layer, null);
      this.editor.draw();
    };
    const properties = { type: "button", name: `adds-${layer}`, ariaPressed: layer === this.layer, onclick };
    return htmlNode("button", properties, htmlNode("span", { ariaHidden: true }, `${symbol} `), layer);
  }

  // Returns the map, between the bars above and below it.
  draw() {
    const { size } = this.state.frame;
    const viewBox = `0 0 ${size.join(" ")}`;
    this.svg = svgNode("svg", { class: "map", name: "map", viewBox, tabindex: 0, role: "application" });
    this.svg.ariaLabel = "The map. Arrow keys move what is selected, and Delete removes it.";
    this.svg.onpointerdown = (event) => this.onPointerDown(event);
    this.svg.onkeydown = (event) => this.onKeyDown(event);
    this.drawShapes();
    const middle = size.map((length) => length / 2);
    const addButton = this.editor.button("add-place", "Add in the middle", () => this.addAt(middle), this.isFull);
    const layerButtons = [this.layerButton("site", "◆"), this.layerButton("point", "●")];
    const stepButtons = [this.stepButton("‹", "Previous", -1), this.stepButton("›", "Next", 1)];
    return [
      htmlNode("div", { className: "bar" }, "A click adds a", layerButtons, addButton),
      this.svg,
      htmlNode("div", { className: "bar" }, stepButtons, this.selectionControls()),
    ];
  }
}
