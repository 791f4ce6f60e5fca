// The sheet "map": sites and points to place and drag, projected as map_sheet.py says. Python works out the covers.

import { drawn, h } from "./nodes.js";

const GRIP = 14;
const DRAG_FROM = 4;
const MAX_LABELLED = 60;
const NUDGES = { ArrowLeft: [-4, 0], ArrowRight: [4, 0], ArrowUp: [0, -4], ArrowDown: [0, 4] };

export class MapSheet {
  // layer is what a click adds, and id the site or point of that layer that is selected.
  constructor(grids) {
    Object.assign(this, { grids, layer: "site", id: null });
  }

  get store() {
    return this.grids.draft.stores.map;
  }

  get groups() {
    return this.grids.draft.matroid === "partition" ? this.grids.draft.stores.groups : null;
  }

  get selected() {
    return this.items().find((item) => item.id === this.id);
  }

  items(layer = this.layer) {
    return layer === "site" ? this.grids.draft.elements : this.store.columns;
  }

  spotOf(place) {
    const { origin, scale } = this.store.frame;
    return place.map((value, axis) => origin[axis] + value * scale[axis]);
  }

  placeOf(spot) {
    const { origin, scale, size, digits } = this.store.frame;
    const within = (value, axis) => Math.min(Math.max(value, 6), size[axis] - 6);
    return spot.map((value, axis) => Number(((within(value, axis) - origin[axis]) / scale[axis]).toFixed(digits)));
  }

  pointer(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x, y];
  }

  // Of two in one place, the chosen layer's is taken.
  nearest([x, y]) {
    let best = { away: GRIP };
    for (const layer of ["site", "point"])
      for (const item of this.items(layer)) {
        const [across, down] = this.spotOf(item.at);
        const away = Math.hypot(across - x, down - y) - (layer === this.layer ? 2 : 0);
        if (away < best.away) best = { away, layer, item };
      }
    return best;
  }

  groupOf(site) {
    return this.groups?.columns.find((group) => this.groups.cells[`${site?.id}:${group.id}`] === true);
  }

  get full() {
    const { limits, draft } = this.grids;
    const sites = limits.rowless.includes(draft.matroid) ? limits.sites : limits.elements;
    return this.items().length >= (this.layer === "site" ? sites : limits.points);
  }

  // A site in no group would be free, so a new one joins the group of the one before it.
  add(spot) {
    const group =
      this.layer === "site" && (this.groupOf(this.selected ?? this.items().at(-1)) ?? this.groups?.columns[0]);
    const more = this.layer === "site" ? {} : { number: "1" };
    this.id = this.grids.add(this.items(), this.layer[0], { at: this.placeOf(spot), ...more });
    if (group) this.groups.cells[`${this.id}:${group.id}`] = true;
    return "map";
  }

  remove() {
    this.items().splice(this.items().indexOf(this.selected), 1);
    return "map";
  }

  press(down) {
    if (down.button !== 0) return;
    const start = this.pointer(down);
    const { layer, item } = this.nearest(start);
    const home = item?.at;
    if (item) Object.assign(this, { layer, id: item.id });
    this.svg.setPointerCapture(down.pointerId);
    let moved = false;
    this.svg.onpointermove = (event) => {
      const [x, y] = this.pointer(event);
      moved ||= Math.hypot(x - start[0], y - start[1]) > DRAG_FROM;
      if (item && moved) item.at = this.placeOf([x, y]);
      this.patch();
    };
    this.svg.onpointerup = this.svg.onpointercancel = (event) => {
      const place = item?.at;
      if (item) item.at = home; // so that undo comes back here
      if (event.type === "pointercancel") this.grids.draw();
      else if (item && moved) this.grids.edit(() => Object.assign(item, { at: place }) && "map");
      else if (item || moved || this.full) this.grids.draw("map");
      else this.grids.edit(() => this.add(start));
    };
  }

  key(event) {
    const [item, nudge] = [this.selected, NUDGES[event.key]];
    if (!item || !(nudge || event.key === "Delete" || event.key === "Backspace")) return;
    event.preventDefault();
    if (!nudge) return this.grids.edit(() => this.remove());
    this.grids.type(`nudge-${this.layer}-${item.id}`, () => {
      item.at = this.placeOf(this.spotOf(item.at).map((value, axis) => value + nudge[axis]));
    });
    this.patch();
  }

  patch() {
    const [sites, points, item] = [this.items("site"), this.items("point"), this.selected];
    const path = (className, items, shape) =>
      drawn("path", { class: className, d: items.map(({ at }) => `M${this.spotOf(at)}${shape}`).join("") });
    const ring = (r) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    const labels = (items, className, below, text) =>
      items.map((each) => {
        const [x, y] = this.spotOf(each.at);
        return drawn("text", { x, y: y + below, class: className }, text(each));
      });
    const own = (layer) => (item && layer === this.layer ? [item] : []);
    const [few, fewPoints] = [sites.length <= this.grids.limits.elements, points.length <= MAX_LABELLED];
    const size = few ? 7 : 3.5;
    const reach = Math.min(this.radius * this.store.frame.disc, 1e4) || 0;
    const land = Object.values(this.grids.draft.outlines).flat();
    this.svg.replaceChildren(
      drawn("path", {
        class: "land",
        d: land.map((line) => `M${line.map((at) => this.spotOf(at)).join("L")}Z`).join(""),
      }),
      path("reach", few ? sites : [], ring(reach)),
      path("reach own", own("site"), ring(reach)),
      path("sites", sites, `m0 ${-size}l${size} ${size}l${-size} ${size}l${-size} ${-size}z`),
      path(fewPoints ? "points few" : "points", points, "h0"),
      path("selected", item ? [item] : [], ring(11)),
      ...labels(few ? sites : own("site"), "site-name", -19, (site) => site.name.slice(0, 16)),
      ...labels(fewPoints ? points : own("point"), "", 17, (point) => point.number.slice(0, 8)),
    );
  }

  get radius() {
    return Math.max(0, Number(this.store.fields.radius.replace(",", ".")));
  }

  // A box and a slider for the one value.
  radiusField() {
    const { fields, globe } = this.store;
    const slider = h("input", {
      type: "range",
      name: "radius-slider",
      ariaLabel: "Radius slider",
      ...this.store.slider,
    });
    const follow = () => {
      slider.value = this.radius;
      this.patch();
    };
    const box = this.grids.textBox("radius", "Radius", fields, "radius", "", follow);
    slider.value = this.radius;
    slider.oninput = () => {
      box.value = slider.value;
      box.oninput();
    };
    slider.onchange = () => this.grids.drafts.finishTyping();
    return [h("label", {}, globe ? "Radius in km" : "Radius", box), slider];
  }

  groupChoice(site) {
    const { columns, cells } = this.groups;
    const options = [
      h("option", { value: "" }, "none"),
      ...columns.map(({ id, name }) => h("option", { value: id }, name)),
    ];
    const select = h("select", { name: "site-group" }, options);
    select.value = this.groupOf(site)?.id ?? "";
    select.onchange = () =>
      this.grids.edit(() => {
        for (const { id } of columns) cells[`${site.id}:${id}`] = `${id}` === select.value;
      });
    return h("label", {}, "Group", select);
  }

  // Also the way to any site or point without a pointer.
  details() {
    const [{ grids, layer }, item] = [this, this.selected];
    const step = (text, label, by) => {
      const onclick = () => {
        const items = this.items();
        this.id = items.at((Math.max(items.indexOf(item), by < 0 ? 0 : -1) + by) % items.length)?.id;
        grids.draw();
      };
      return h("button", { type: "button", name: label, ariaLabel: `${label} ${layer}`, onclick }, text);
    };
    const relabel = () => {
      grids.relabel();
      this.patch();
    };
    const box = (text, key) =>
      h(
        "label",
        {},
        text,
        grids.textBox(`${layer}-${key}-${item.id}`, `${text} of the ${layer}`, item, key, "", relabel),
      );
    const own = item
      ? [
          box("Name", "name"),
          layer === "point" ? box("Weight", "number") : this.groups && this.groupChoice(item),
          grids.button("remove-place", "Remove", "", () => this.remove()),
        ]
      : h("span", { className: "soft" }, "Click a site or a point to change or remove it.");
    return h("div", { className: "bar" }, step("‹", "Previous", -1), step("›", "Next", 1), own);
  }

  draw() {
    const { size } = this.store.frame;
    this.svg = drawn("svg", {
      class: "map",
      name: "map",
      viewBox: `0 0 ${size.join(" ")}`,
      tabindex: 0,
      role: "application",
    });
    this.svg.ariaLabel = "The map. Arrow keys move what is selected, and Delete removes it.";
    this.svg.onpointerdown = (event) => this.press(event);
    this.svg.onkeydown = (event) => this.key(event);
    this.patch();
    const tool = (layer, mark) => {
      const onclick = () => Object.assign(this, { layer, id: null }).grids.draw();
      const properties = { type: "button", name: `adds-${layer}`, ariaPressed: layer === this.layer, onclick };
      return h("button", properties, h("span", { ariaHidden: true }, `${mark} `), layer);
    };
    const middle = () => this.add(size.map((length) => length / 2));
    const adding = this.grids.button("add-place", "Add in the middle", "", middle, this.full);
    const tools = h("div", { className: "bar" }, "A click adds a", tool("site", "◆"), tool("point", "●"), adding);
    return [tools, this.svg, this.details()];
  }
}
