// Large type for a projector. It lasts until it is switched off, or until Esc.

import { byId, on, remembered, roots } from "./api.js";

const presenting = () => document.documentElement.classList.contains("presenting");

/** Plots draw their text on a canvas, out of the stylesheet's reach. */
function sizePlotText() {
  const size = `${presenting() ? Math.round(0.72 * parseFloat(getComputedStyle(document.documentElement).fontSize)) : 12}px`;
  for (const model of window.Bokeh?.documents[0]?.all_models ?? []) {
    if ("major_label_text_font_size" in model && model.major_label_text_font_size !== size) {
      model.setv({ major_label_text_font_size: size, axis_label_text_font_size: size }, { sync: false });
    }
    if (model.type === "Text") model.setv({ text_font_size: { value: size } }, { sync: false });
  }
}

function present(large) {
  document.documentElement.classList.toggle("presenting", large);
  for (const root of roots) root.querySelector("div")?.classList.toggle("presenting", large);
  byId("present").setAttribute("aria-pressed", large);
  remembered("presenting", large);
  sizePlotText();
}

on("click", "#present", () => present(!presenting()));
on("keydown", ({ key }) => key === "Escape" && presenting() && present(false));
on("results", () => presenting() && sizePlotText());
if (remembered("presenting")) present(true);
