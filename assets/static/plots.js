// What Bokeh's plots need beside their data: safe repainting, and tools to zoom and to save them.

import { byId } from "./api.js";

const model = (name) => Bokeh.require("base").default_resolver.get(name);
const viewOf = (name) => model(name).prototype.default_view.prototype;

// Bokeh takes in new data over several steps. If the layout changes meanwhile, it paints the new
// shapes with the old colours, and throws "Out of bounds". It asks for another paint when it is done.
const renderer = viewOf("GlyphRenderer");
const { set_data: setData, _paint: paint } = renderer;
const updating = new WeakMap();

renderer.set_data = async function (...given) {
  updating.set(this, (updating.get(this) ?? 0) + 1);
  try {
    await setData.apply(this, given);
  } finally {
    updating.set(this, updating.get(this) - 1);
  }
};
renderer._paint = function (context) {
  if (!updating.get(this)) paint.call(this, context);
};

/** The legend that stands above a plot, as names with their colours. */
function legendOf(view) {
  const panel = view.root.el.closest("article");
  const near = panel ? [panel] : [...view.parent.child_views].map(({ shadow_el }) => shadow_el);
  const keys = near.flatMap((root) => [...root.querySelectorAll(".legend .key:not(.ramp)")]);
  return keys.map((key) => ({ name: key.parentElement.textContent, colour: key.style.color, kind: key.classList[1] }));
}

// The title and legend are HTML, which Bokeh would leave out of a saved picture.
viewOf("SaveTool")._export = function () {
  const plot = this.parent.export("png").canvas;
  const [scale, canvas] = [devicePixelRatio, document.createElement("canvas")];
  const pen = canvas.getContext("2d");
  const font = "12px system-ui, sans-serif";
  let [x, y] = [8, 34];
  pen.font = font;
  const placed = legendOf(this.parent).map((entry) => {
    const width = pen.measureText(entry.name).width + 36;
    if (x > 8 && x + width > plot.width / scale) [x, y] = [8, y + 16];
    return { ...entry, x: (x += width) - width, y };
  });
  Object.assign(canvas, { width: plot.width, height: plot.height + (y + 8) * scale });
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(plot, 0, (y + 8) * scale);
  pen.scale(scale, scale);
  Object.assign(pen, { font: `600 ${font}`, fillStyle: "#1d2733" });
  pen.fillText(this.parent.model.name ?? "", 8, 16);
  for (const entry of placed) {
    const dash = { solid: [], dashed: [6, 3], dotted: [2, 2] }[entry.kind];
    Object.assign(pen, { font, strokeStyle: entry.colour, lineWidth: dash ? 2 : 9 });
    pen.setLineDash(dash ?? []);
    pen.stroke(new Path2D(`M${entry.x} ${entry.y - 4}h18`));
    pen.fillText(entry.name, entry.x + 22, entry.y);
  }
  return new Promise((done) => canvas.toBlob(done));
};

/** The first screen's tools are made here, where they cost the server nothing for each visitor. */
function addTools(plot) {
  if (plot.toolbar.tools.some(({ type }) => type === "SaveTool")) return;
  const local = (name, options = {}) => new (model(name))({ syncable: false, ...options });
  const zoom = local("BoxZoomTool", { match_aspect: plot.match_aspect });
  const tools = [...plot.toolbar.tools, zoom, local("ResetTool"), local("SaveTool", { filename: plot.name })];
  plot.toolbar.syncable = false;
  plot.toolbar.setv({ tools }, { sync: false });
  // Only a new layout puts the toolbar back where it can be clicked.
  setTimeout(() => Bokeh.index.find_one(plot).invalidate_layout());
}

byId("view-overview").addEventListener("pointerover", ({ target }) => {
  const root = [...Bokeh.index.roots].find(({ el }) => el === target);
  if (root?.has_finished()) addTools(root.model.children[0]);
});
