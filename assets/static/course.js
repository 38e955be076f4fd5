// Lessons: a slider picks one of the frames that came with the page, and links open in place.

import { byId, on, send } from "./api.js";

function showFrame(slider) {
  const figure = slider.closest("figure");
  const frames = figure.querySelectorAll(".frame");
  frames.forEach((frame, index) => (frame.hidden = index !== slider.valueAsNumber));
  const { setting } = frames[slider.valueAsNumber].dataset;
  figure.querySelector("output").textContent = setting;
  slider.setAttribute("aria-valuetext", setting);
}

on("input", "[data-frames]", (_, slider) => showFrame(slider));

on("click", "details:not([open]) > [data-asked]", (_, reveal) => {
  const slider = reveal.closest(".lesson").querySelector("[data-frames]");
  slider.value = reveal.dataset.asked;
  showFrame(slider);
});

on("click", "a[data-lesson]", (event, link) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  send({ action: "lesson", name: link.dataset.lesson });
  byId("results").scrollTo(0, 0);
  window.scrollTo(0, 0);
});
