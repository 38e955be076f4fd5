// What Bokeh's plots need beside their data: the first screen's models, safe repainting,
// and tools to zoom and to save them.

import { on, save } from "./api.js";

const plots = () => [...Bokeh.index.query(({ model }) => "hold_render" in model)];

// Bokeh takes in new data over several steps. If the layout changes meanwhile, it paints the new
// shapes with the old colours, and throws "Out of bounds". So a plot waits until those steps are done.
function hold(plot) {
  if (plot.hold_render) return;
  // Asked for first, the release comes before Bokeh's paint of the same frame. A hidden tab has no frames.
  for (const soon of [requestAnimationFrame, setTimeout]) soon(() => plot.setv({ hold_render: false }, { sync: false }));
  plot.setv({ hold_render: true }, { sync: false });
}

function holdItsPlot({ model: source, attr }) {
  if (attr !== "data") return;
  for (const { model: plot } of plots()) if (plot.renderers.some((r) => r.data_source === source)) hold(plot);
}

let built = 0;

/** Keep a plot of the first screen in its place, from what dashboard/overview/remote.py sends. */
function follow(place, sent) {
  const change = (model, attr, value) =>
    place.document.apply_json_patch({ events: [{ kind: "ModelChanged", model: { id: model.id }, attr, new: value }] });
  let [frame, marks] = ["", {}];
  function update() {
    if (!sent.frame) return;
    if (sent.frame === frame) hold(place.children[0]);
    else {
      [frame, marks] = [sent.frame, {}];
      // The same frame may come again, and Bokeh takes each id once.
      change(place, "children", [JSON.parse(frame.replaceAll('"id":"', `"id":"local${++built}-`))]);
    }
    const [plot] = place.children;
    const next = sent.marks instanceof Map ? Object.fromEntries(sent.marks) : sent.marks;
    for (const { name, data_source: source } of plot.renderers) {
      if (next[name] === marks[name]) continue;
      if (next[name]) change(source, "data", JSON.parse(next[name]));
      else source.clear();
    }
    marks = next;
    plot.visible = Object.keys(marks).length > 0;
  }
  // A frame and its marks come in one message, and are shown together.
  sent.change.connect(() => queueMicrotask(update));
  update();
}

function begin() {
  const [page] = Bokeh.documents;
  page.on_change(holdItsPlot);
  for (const root of page.roots()) {
    const sent = root.tags.find((tag) => tag.type?.endsWith("RemotePlot"));
    if (sent) follow(root, sent);
  }
}

if (window.springlineBridge) begin();
else addEventListener("springline-bridge", begin, { once: true });

/** The legend that stands above a plot, as names with their colours. */
function legendOf(view) {
  const panel = view.root.el.closest("article");
  const near = panel ? [panel] : [...view.el.parentNode.children].flatMap(({ shadowRoot }) => shadowRoot ?? []);
  const keys = near.flatMap((root) => [...root.querySelectorAll(".legend .key:not(.ramp)")]);
  return keys.map((key) => ({ name: key.parentElement.textContent, colour: key.style.color, kind: key.classList[1] }));
}

// The title and legend are HTML, which Bokeh would leave out of a saved picture.
function savePicture(view, name) {
  const plot = view.export("png").canvas;
  const [scale, canvas] = [devicePixelRatio, document.createElement("canvas")];
  const pen = canvas.getContext("2d");
  const font = "12px system-ui, sans-serif";
  let [x, y] = [8, 34];
  pen.font = font;
  const placed = legendOf(view).map((entry) => {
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
  pen.fillText(view.model.name ?? "", 8, 16);
  for (const entry of placed) {
    const dash = { solid: [], dashed: [6, 3], dotted: [2, 2] }[entry.kind];
    Object.assign(pen, { font, strokeStyle: entry.colour, lineWidth: dash ? 2 : 9 });
    pen.setLineDash(dash ?? []);
    pen.stroke(new Path2D(`M${entry.x} ${entry.y - 4}h18`));
    pen.fillText(entry.name, entry.x + 22, entry.y);
  }
  canvas.toBlob((blob) => save(`${name}.png`, blob));
}

/** Made here, the first screen's tools cost the server nothing for each visitor. */
function addTools(view) {
  const plot = view.model;
  const held = plot.toolbar.tools;
  if (held.some(({ name }) => name === "save")) return;
  const local = (name, options = {}) => new Bokeh.Models[name]({ syncable: false, ...options });
  const plain = held.find(({ type }) => type === "SaveTool");
  const callback = () => savePicture(view, plain?.filename ?? plot.name);
  const tools = [
    ...held.filter((tool) => tool !== plain),
    ...(plain ? [] : [local("BoxZoomTool", { match_aspect: plot.match_aspect }), local("ResetTool")]),
    local("CustomAction", { name: "save", icon: "save", description: "Save", callback }),
  ];
  plot.toolbar.syncable = false;
  plot.toolbar.setv({ tools }, { sync: false });
  // Only a new layout puts the toolbar back where it can be clicked.
  setTimeout(() => view.invalidate_layout());
}

// Unlike `pointerover`, this reaches the page from one element of a shadow root to the next.
for (const type of ["pointermove", "pointerdown"]) {
  on(type, (event) => {
    const element = event.composedPath().find((each) => each.matches?.(".bk-Plot, .bk-Figure"));
    const view = element && plots().find(({ el }) => el === element);
    if (view?.has_finished()) addTools(view);
  });
}
