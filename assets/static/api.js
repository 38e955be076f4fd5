// What the page's scripts share, and what a topic's own script builds on.

import { Connection } from "./connection.js";

const LONGEST_MESSAGE = 1.5 * 2 ** 20;

export const byId = (id) => document.getElementById(id);
export const settings = JSON.parse(byId("settings").textContent);
export const line = new Connection();

/** Send the server `{action, ...}`. An action that the page does not know goes to the open view. */
export function send(message) {
  if (JSON.stringify(message).length < LONGEST_MESSAGE) line.send(message);
  else tell("That is too much text to take. Save it as a file, and open that.", { error: true });
}

/** The server's last word on the design: its `link`, the address's `query`, and its `values`. */
export const current = () => line.form;

/** Resolves once the server has taken all that was typed, so that `current` is what the page shows. */
export async function settled() {
  while (!line.lost && !line.agreed) await new Promise((done) => setTimeout(done, 20));
  if (!line.agreed) throw new Error("The connection is lost. Try again when the page is back.");
}

/** The shadow roots in which Panel shows blocks. */
export const roots = new Set();

/** Every match under one root, or else in the page and in all of its blocks. */
export function all(selector, root) {
  const places = root ? [root] : [document, ...[...roots].filter(({ host }) => host.isConnected)];
  return places.flatMap((place) => [...place.querySelectorAll(selector)]);
}

/** Handle an event from any element that matches, in the page or in a block, now or later. */
export function on(type, selector, handler) {
  if (!handler) return document.addEventListener(type, (event) => selector(event, event.composedPath()[0]));
  document.addEventListener(type, (event) => {
    const element = event.composedPath()[0].closest?.(selector);
    if (element) handler(event, element);
  });
}

let notice = {};

/** Show a banner. It goes when the design changes, unless it has an `onDismiss` to cancel some work. */
export function tell(text, { error = false, button = "Dismiss", brief = false, offer = null, onDismiss = null } = {}) {
  const [words, offered, dismiss] = byId("notice").children;
  byId("notice").hidden = !text;
  byId("notice").classList.toggle("error", error);
  words.textContent = text;
  dismiss.textContent = button;
  offered.hidden = !offer;
  [offered.textContent, offered.dataset.action] = offer ?? ["", ""];
  clearTimeout(notice.timer);
  notice = { onDismiss, timer: brief && setTimeout(() => tell(""), 4000) };
}

export function outdateNotice() {
  if (!notice.onDismiss) tell("");
}

on("click", "#dismiss", () => {
  notice.onDismiss?.();
  tell("");
});

export function save(name, blob) {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** The tab's own memory across a reload. A browser may refuse it, and the page works without. */
export function remembered(name, value) {
  try {
    if (value !== undefined) sessionStorage.setItem(`springline-${name}`, JSON.stringify(value));
    return value ?? JSON.parse(sessionStorage.getItem(`springline-${name}`));
  } catch {
    return null;
  }
}
