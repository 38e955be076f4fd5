// The six places, the tabs within them, and the way to one block of a view.

import { showAddress } from "./address.js";
import { all, byId, line, on, send } from "./api.js";

let wanted = null;

/** Each view that is opened has an entry in the browser's history. The design is not in it: it has Undo. */
function remember(how, view) {
  try {
    history[how]({ view }, "");
  } catch {
    // A browser that refuses only loses this step back.
  }
}

export function showTab(name) {
  if (history.state?.view !== name) remember("replaceState", name);
  const place = all("#tabs [role=tab]", document).find(({ dataset }) => dataset.holds.split(" ").includes(name));
  place.dataset.tab = name;
  for (const tab of all("#navigation [role=tab]", document)) {
    const chosen = tab.dataset.tab === name;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
  }
  for (const row of all(".subtabs", document)) row.hidden = row.dataset.place !== place.dataset.place;
  for (const panel of all("#results > [role=tabpanel]", document)) panel.hidden = panel.id !== `view-${name}`;
  Object.assign(document.body.dataset, { view: name, place: place.dataset.place });
  byId("detail").hidden = name === "overview";
}

/** Open a tab, and in it the first thing that the selector finds. */
export function openTab(name, selector = null) {
  wanted = selector && { selector, tries: 25 };
  if (name !== document.body.dataset.view) {
    if (history.state?.view !== name) remember("pushState", name);
    showTab(name);
    byId("results").scrollTop = 0;
    document.body.classList.add("arriving");
    send({ action: "tab", tab: name });
  }
  reveal(wanted);
}

/** Panel draws a view some frames after it arrives, so look a few times. */
function reveal(target) {
  if (!target || target !== wanted) return;
  const found = !line.waiting && all(target.selector).find((element) => element.offsetHeight);
  if (!found) return void ((line.busy || target.tries--) && setTimeout(() => reveal(target), 120));
  for (let fold = found.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
  setTimeout(() => {
    found.scrollIntoView({ block: "start" });
    found.querySelector(":scope > summary")?.focus({ preventScroll: true });
  }, 200);
}

on("click", "[data-tab]", (_, { dataset: { tab, anchor, working } }) => {
  openTab(tab, working !== undefined ? "details.working" : anchor && `#${CSS.escape(anchor)}`);
});

addEventListener("popstate", ({ state }) => {
  if (state?.view && state.view !== document.body.dataset.view) return openTab(state.view);
  remember("replaceState", document.body.dataset.view);
  showAddress();
});

on("keydown", "#navigation [role=tab]", ({ key }, tab) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (!step) return;
  const tabs = [...tab.parentElement.children];
  const next = tabs.at((tabs.indexOf(tab) + step) % tabs.length);
  next.focus();
  openTab(next.dataset.tab);
});
