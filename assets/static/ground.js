// The ground table takes cells from a spreadsheet, and a file that arrives is brought into view.

import { all, on, send } from "./api.js";

on("paste", (event, target) => {
  const row = target.closest?.(".ground-table tbody tr");
  const elsewhere = !row && target.closest?.("input, textarea");
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const cells = /[\t\n]|;.*;/.test(text.trim());
  if (document.body.dataset.view !== "design" || elsewhere || !cells) return;
  event.preventDefault();
  delete target.dataset?.typing;
  const column = target.dataset?.key?.split(".")[2] ?? "thickness";
  // The server refuses a long paste by its length, so there is no need to send it all.
  send({ action: "ground_paste", text: text.slice(0, 70000), layer: Number(row?.dataset.layer ?? 1), column });
});

on("keydown", ".ground-table input[type=text]", (event, input) => {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step) return;
  const [, layer, name] = input.dataset.key.split(".");
  const next = input.closest("table").querySelector(`[data-key="ground.${Number(layer) + step}.${name}"]`);
  event.preventDefault();
  next?.focus();
  next?.select();
});

const show = (element) => setTimeout(() => element?.scrollIntoView({ block: "start" }), 300);
let upload = null;

on("shown", (_, element) => {
  const card = element.querySelector(".ground-file");
  if (!card || card.dataset.uploadNumber === upload) return;
  upload = card.dataset.uploadNumber;
  show(card);
});
on("click", "[data-action=ground_adopt]", () => show(all("#ground")[0]));
