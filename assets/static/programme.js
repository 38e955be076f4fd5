// The slider through the days. Only one day is on its way at a time, so a drag never queues up work.

import { all, line, on, send } from "./api.js";

const SLIDER = "#programme-day";
let wanted = null;

function showPlace() {
  for (const slider of all(SLIDER)) slider.value = wanted ?? slider.dataset.place;
}

on("input", SLIDER, (_, slider) => {
  wanted = Number(slider.value);
  const last = line.queue.at(-1);
  if (last?.action === "day") last.place = wanted;
  else send({ action: "day", place: wanted, continues: true });
});

on("shown", (_, element) => {
  const slider = element.querySelector(SLIDER);
  if (!slider) return;
  if (Number(slider.dataset.place) === wanted || !line.waiting && slider.getRootNode().activeElement !== slider) wanted = null;
  showPlace();
});
