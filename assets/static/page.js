// The page around the plots: it shows what the server says, and sends what is clicked. It computes nothing.

import { addressIsDue, restore, showAddress } from "./address.js";
import { byId, current, line, on, outdateNotice, save, send, settings, settled, tell } from "./api.js";
import { morph } from "./blocks.js";
import { entered, replaceGroups, showFields, showValues, valueOf, withEntered } from "./fields.js";
import { openTab, showTab } from "./tabs.js";

const CONNECT_MS = 90000;
const SLOW_MS = 400;
let slow;
let needed = "";

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function showStatus() {
  const { faults, labels } = current();
  const listed = Object.entries(faults).map(([key, message]) => `${labels[key]}: ${message}`);
  byId("offline").hidden = !line.lost;
  byId("silent").hidden = line.lost || !line.silent;
  byId("rejected").hidden = !listed.length;
  setText(byId("rejected"), listed.length ? `Stale: the results are those of the last good design.\n${listed.join("\n")}` : "");
  const { classList } = document.body;
  classList.toggle("stale", line.lost || listed.length > 0);
  // A timer, since a delayed transition would make the browser draw every result anew at each edit.
  if (line.waiting) slow ||= setTimeout(() => classList.add("waiting"), SLOW_MS);
  else slow = clearTimeout(slow);
  classList.toggle("changing", line.painted < line.changed);
  if (!line.waiting) classList.remove("arriving", "waiting");
  byId("results").setAttribute("aria-busy", Boolean(line.busy || line.uploading || addressIsDue()));
}

/** The server's word on the inputs. */
function showForm(next) {
  const [before, typed] = [current(), Object.keys(line.unconfirmed)];
  line.takeForm(next);
  const form = current();
  showAddress();
  if (next.groups) replaceGroups(next.groups);
  if (next.notice) tell(next.notice, { error: next.error, offer: next.offer });
  else if (before.link !== form.link) outdateNotice();
  if (!line.inFlight.length && !line.queue.length && form.tab !== document.body.dataset.view) showTab(form.tab);
  const remarks = (report) => JSON.stringify([report.rejected, report.faults, report.doubts, report.understood]);
  if (next.groups || next.unused || next.whole || remarks(before) !== remarks(form)) showFields();
  else showValues([...Object.keys(next.values), ...typed]);
  if ("name" in next.values && !typed.includes("name") && entered.size) {
    entered.clear();
    morph(byId("needed"), needed);
  }
  if ("name" in next.values) document.title = `${form.values.name} · Springline`;
  setText(byId("design-notes"), form.values.notes);
  if (!line.inFlight.length && !line.queue.length) byId("units").value = form.units;
  byId("undo").disabled = !form.undo;
  byId("redo").disabled = !form.redo;
  setText(byId("pin"), form.pins ? `Pin (${form.pins})` : "Pin");
}

function showResults({ slots, serial, complete }) {
  needed = slots.needed ?? needed;
  for (const [name, html] of Object.entries(slots)) morph(document.querySelector(`[data-slot="${name}"]`), name === "needed" ? withEntered(html) : html);
  line.painted = Math.max(line.painted, serial);
  if (complete) line.complete = Math.max(line.complete, serial);
  document.dispatchEvent(new Event("results"));
}

function step(action) {
  outdateNotice();
  send({ action });
}

async function copyLink() {
  try {
    await settled();
  } catch (error) {
    return tell(error.message, { error: true });
  }
  const address = `${location.origin}${location.pathname}?${current().query}`;
  try {
    await navigator.clipboard.writeText(address);
    tell("The link is copied. It holds the whole design.", { brief: true });
  } catch {
    tell(`Copy this link, or the address bar:\n${address}`);
  }
}

on("click", "[data-action]:not(input, select, textarea)", (_, { dataset }) => send({ ...dataset }));
on("change", ":is(input, select, textarea)[data-action]", (_, control) => send({ ...control.dataset, value: valueOf(control) }));
on("click", "[data-changes]", (_, { dataset }) => send({ action: "apply", changes: JSON.parse(dataset.changes) }));
on("click", "#undo, #redo", (_, { id }) => step(id));
on("click", "#open", () => byId("case-file").click());
on("click", "#copy", copyLink);
on("click", "#new", () => {
  byId("new-name").value = "";
  byId("starts").showModal();
});
on("click", "#starts", ({ target }) => {
  const kind = target.closest("[data-kind]")?.dataset.kind;
  if (kind) {
    send({ action: "new", kind, name: byId("new-name").value });
    openTab("design");
  }
  if (target.closest("button") || target.id === "starts") byId("starts").close();
});
on("change", "#examples", (_, menu) => {
  if (menu.value) send({ action: "example", name: menu.value });
  menu.value = "";
});
on("keydown", (event, target) => {
  const writing = target.dataset?.typing || (!target.dataset?.key && target.matches?.("input, textarea"));
  if ((event.ctrlKey || event.metaKey) && !writing && ["z", "y"].includes(event.key.toLowerCase())) {
    event.preventDefault();
    step(event.shiftKey || event.key === "y" ? "redo" : "undo");
  }
});

line.onMessage = ({ form, results, file }) => {
  if (form) showForm(form);
  if (results) showResults(results);
  if (file) save(file.name, new Blob([file.text]));
};
line.addEventListener("status", showStatus);

const arrivedAt = location.search;
line.onMessage(settings);
const kept = restore(arrivedAt);
if (kept?.upload) tell(`The connection was lost while ${kept.upload} was being sent. Open it again.`, { error: true });
send({ action: "hello" });
setTimeout(() => line.bridge || line.drop(), CONNECT_MS);
if (window.springlineBridge) line.attach(window.springlineBridge);
else addEventListener("springline-bridge", () => line.attach(window.springlineBridge), { once: true });
