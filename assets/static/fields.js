// The input fields: showing the server's values in them, and sending what is typed or dragged.

import { all, byId, current, line, on, send } from "./api.js";

const SLIDER_STEPS = 100;
const FEW = 10;
const NARROW = matchMedia("(max-width: 760px)");
let dragged = null;
/** The inputs that the checks asked for and that have been typed since, for this design. */
export const entered = new Set();

function sliderScale(slider) {
  const [low, high, power] = ["low", "high", "power"].map((name) => Number(slider.dataset[name]));
  return { low, span: high - low, power };
}

/** What a control holds, as the server reads it. A slider's value is rounded to a tidy number. */
export function valueOf(control) {
  if (control.type === "checkbox") return control.checked;
  if (control.type !== "range" || !control.dataset.key) return control.value;
  const { low, span, power } = sliderScale(control);
  const value = low + span * (control.value / SLIDER_STEPS) ** power;
  const decimals = Math.ceil(-Math.log10(span / SLIDER_STEPS));
  const tidy = power === 1 ? Math.round(value * 10 ** decimals) / 10 ** decimals : value.toPrecision(2);
  return String(Number(Number(tidy).toPrecision(10)));
}

function showValue(control, value) {
  if (control.type === "checkbox") {
    control.checked = value;
  } else if (control.type === "range") {
    const { low, span, power } = sliderScale(control);
    const number = Number(String(value).replace(",", "."));
    const share = value === "" ? 1 : Math.min(1, Math.max(0, (number - low) / span));
    if (valueOf(control) !== value && !Number.isNaN(share)) control.value = SLIDER_STEPS * share ** (1 / power);
    if (control.ariaValueText !== (value || "not given")) control.ariaValueText = value || "not given";
  } else if (control.value !== value) {
    control.value = value;
  }
}

function showRemark(field, { faults, doubts, understood }, unused) {
  const key = field.dataset.field;
  const remark = field.querySelector(".fault");
  const message = faults[key] ?? [understood[key], doubts[key]].filter(Boolean).join(" ");
  const idle = unused.has(key) && !message && field.classList.contains("field");
  if (field.classList.contains("unused") !== idle) field.classList.toggle("unused", idle);
  if (!remark || remark.textContent === message) return;
  remark.textContent = message;
  remark.classList.toggle("doubt", !(key in faults));
  remark.classList.toggle("read", !(key in faults) && !(key in doubts));
}

/** Fill the fields of some keys, or of all, but for one that is being typed in. */
export function showValues(keys, root) {
  const form = current();
  const values = { ...form.values, ...form.rejected, ...line.unconfirmed };
  if (keys?.length === 0) return;
  const chosen = (name) => (keys?.length < FEW ? keys.map((key) => `[${name}="${CSS.escape(key)}"]`).join() : `[${name}]`);
  for (const control of all(chosen("data-key"), root)) {
    const key = control.dataset.key;
    if (key in values && !control.dataset.typing) showValue(control, values[key]);
    if (key in form.faults || control.ariaInvalid) control.ariaInvalid = String(key in form.faults);
  }
  for (const label of all(chosen("data-shows"), root)) label.textContent = values[label.dataset.shows];
}

/** Every field's value, its remark, and whether the design uses it. */
export function showFields(root) {
  const form = current();
  if (!form.doubts) return;
  showValues(null, root);
  const unused = new Set(form.unused);
  for (const field of all("[data-field]", root)) showRemark(field, form, unused);
}

/** Replace the groups when layers come or go, keeping open what was open and the focus nearby. */
export function replaceGroups(html) {
  const groups = byId("groups");
  const names = (selector) => all(selector, groups).map((group) => group.dataset.group);
  const [known, open] = [names("details"), names("details[open]")];
  const { table, action, key } = groups.contains(document.activeElement) ? document.activeElement.dataset : {};
  groups.innerHTML = html;
  for (const group of all("details", groups)) group.open = open.includes(group.dataset.group);
  const added = action === "add_layer" && names("details").find((name) => !known.includes(name));
  if (added || key) focusInput(added || key);
  else if (table) groups.querySelector(`[data-group="${table}"] > summary`).focus({ preventScroll: true });
}

/** Go to an input by its key, or to the first of a table's. One in the open view comes first. */
export function focusInput(key) {
  const controls = all("[data-key]:not([type=range])").filter((control) => byId("inputs").contains(control) || control.offsetParent);
  controls.sort((a, b) => byId("inputs").contains(a) - byId("inputs").contains(b));
  const wanted = [key, key.replace(".", ".1.")];
  const control =
    wanted.map((name) => controls.find(({ dataset }) => dataset.key === name)).find(Boolean) ??
    controls.find((each) => each.dataset.key.startsWith(`${key}.`) && !each.closest(".unused, #needed") && !/\.(description|soil_type)$/.test(each.dataset.key)) ??
    byId("groups").querySelector(`[data-group="${key.split(".")[0]}"] > button`);
  if (!control) return;
  for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  control.closest(".unused")?.classList.remove("unused");
  control.scrollIntoView({ block: byId("inputs").contains(control) ? "center" : "nearest" });
  control.focus({ preventScroll: true });
  control.select?.();
  control.animate([{ boxShadow: "0 0 0 7px #0b5d9455" }, { boxShadow: "0 0 0 0 #0b5d9400" }], 900);
}

function edit(control, continues = false) {
  const [key, value] = [control.dataset.key, valueOf(control)];
  delete control.dataset.typing;
  // Once a value is in, its help no longer hides what was understood or the next field.
  if (control.matches(":focus")) control.dataset.entered = "yes";
  if (byId(`needed-${key}`)) entered.add(key);
  send({ action: "edit", changes: { [key]: value }, continues });
  for (const twin of all(`[data-key="${key}"]`)) if (twin !== control) showValue(twin, value);
}

/** How well an input answers a word: as a whole word, as a word's start, or anywhere; its label counts most. */
function fit(word, label, rest) {
  const [own, others] = [label, rest].map((text) => text.toLowerCase().split(/[\s._,()]+/));
  const stem = word.length > 3 ? word.replace(/s$/, "") : word;
  const tests = [(each) => each === word || each === stem, (each) => each.startsWith(stem), (each) => word.length > 2 && each.includes(word)];
  return Math.max(0, ...tests.flatMap((test, rank) => [own.some(test) && 6 - 2 * rank, others.some(test) && 5 - 2 * rank]));
}

/** List the inputs that answer every word that was typed, the best first. A table with no layer offers to add one. */
function find(text) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const candidates = all(":not(#needed) > .field:not(.unused), summary + button[data-words]", byId("inputs"));
  const found = candidates.flatMap((field) => {
    const group = field.closest("#groups details:not([data-group$='.more'])")?.firstElementChild.textContent.trim() ?? "";
    const [label, key] = [field.querySelector("label") ?? field, field.dataset.field ?? field.dataset.table];
    const fits = words.map((word) => fit(word, label.textContent, `${group} ${key} ${field.dataset.words}`));
    if (!words.length || fits.includes(0)) return [];
    const button = Object.assign(document.createElement("button"), { type: "button" });
    const name = Object.assign(document.createElement("span"), { innerHTML: label.innerHTML });
    button.append(name, Object.assign(document.createElement("small"), { textContent: group }));
    button.dataset.focus = key;
    return [{ button, score: fits.reduce((sum, each) => sum + each) }];
  });
  const best = found.sort((a, b) => b.score - a.score).slice(0, 12).map(({ button }) => button);
  byId("found").replaceChildren(...best, ...(words.length && !found.length ? ["This design uses no such input."] : []));
}

/** What the checks still need, with the fields that were filled in there left where they stand. */
export function withEntered(html) {
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html || "<h2>Entered for the checks</h2>" });
  const kept = [...byId("needed").children].map((field, place) => [field, place]).filter(([field]) => entered.has(field.dataset.field));
  for (const [field, place] of kept) {
    if (!content.getElementById(field.id)) content.insertBefore(field.cloneNode(true), content.children[place] ?? content.querySelector(":scope > button"));
  }
  return kept.length ? [...content.children].map((child) => child.outerHTML).join("") : html;
}

on("input", "[data-key]", (_, control) => {
  if (control.type === "text") control.dataset.typing = "yes";
  if (control.type === "range") {
    edit(control, dragged === control);
    dragged = control;
  }
});
on("change", "[data-key]", (_, control) => (control.type === "range" ? (dragged = null) : edit(control)));
on("focusout", "[data-key]", (_, { dataset }) => ["typing", "entered"].forEach((name) => delete dataset[name]));
on("shown", (_, element) => element.querySelector("[data-key]") && showFields(element));
on("submit", "#inputs", (event) => event.preventDefault());
on("input", "#find", (_, box) => find(box.value));
on("keydown", "#find", ({ key }) => key === "Enter" && byId("found").querySelector("button")?.click());
on("click", "[data-focus]", (_, { dataset }) => {
  find((byId("find").value = ""));
  focusInput(dataset.focus);
});

const foldOnPhones = () => (byId("all-inputs").open = !NARROW.matches);
NARROW.addEventListener("change", foldOnPhones);
foldOnPhones();
