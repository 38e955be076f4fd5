// The address bar, which holds the design, and what else survives a reload: undo and unsent edits.

import { all, line, remembered, send } from "./api.js";

// Safari throws after 100 changes of address in 10 s, and Firefox after 200.
const WINDOW_MS = 10000;
const MOST_CHANGES = 50;
const RETRY_MS = 400;
const MOST_REFUSALS = 3;
const NOT_KEPT = ["piece", "hello", "restore", "resync"];

let changes = [];
let timer = 0;
let refusals = 0;

const addressIsBehind = () => line.form.address && location.search !== `?${line.form.query}`;

/** Whether the address is about to follow. If the browser keeps refusing, nobody waits for it. */
export const addressIsDue = () => addressIsBehind() && refusals < MOST_REFUSALS;

export function showAddress() {
  if (timer || !addressIsBehind()) return;
  changes = [...changes.filter((time) => Date.now() - time < WINDOW_MS), Date.now()];
  try {
    history.replaceState(history.state, "", `?${line.form.query}`);
  } catch {
    // It is tried again below, until it works.
  }
  refusals = addressIsBehind() ? refusals + 1 : 0;
  if (!refusals && changes.length < MOST_CHANGES) return;
  timer = setTimeout(() => {
    timer = 0;
    showAddress();
    line.flush();
  }, RETRY_MS);
}

function keep() {
  const { query, address, rejected } = line.form;
  const waiting = [...line.inFlight, ...line.queue];
  const { past, future } = waiting.find(({ action }) => action === "restore") ?? line.form;
  const typed = Object.fromEntries(all("[data-typing]").map((field) => [field.dataset.key, field.value]));
  const unsent = waiting.filter((m) => !NOT_KEPT.includes(m.action) && !m.pieces && !m.again);
  const messages = [{ action: "edit", changes: rejected }, ...unsent, { action: "edit", changes: typed }];
  const upload = line.uploading;
  remembered("page", { shown: location.search, query: address ? `?${query}` : location.search, past, future, messages, upload });
}

/** Take up where this tab left off, if it has come back to the same design. Returns what was kept. */
export function restore(arrivedAt) {
  const kept = remembered("page");
  const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
  if (reloaded && kept?.shown === arrivedAt && kept.query !== kept.shown) {
    location.replace(kept.query);
    return null;
  }
  addEventListener("pagehide", keep);
  if (kept?.query !== arrivedAt) return null;
  if (kept.past.length || kept.future.length) send({ action: "restore", past: kept.past, future: kept.future });
  for (const message of kept.messages) {
    // Any other message has one more chance, in case it was what broke the line.
    if (message.action !== "edit") send({ ...message, again: true });
    else if (Object.keys(message.changes).length) send(message);
  }
  return kept;
}

line.addEventListener("reload", () => {
  if (addressIsBehind()) location.replace(`?${line.form.query}`);
  else location.reload();
});
