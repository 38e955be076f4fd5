// On a phone the sliders stay at the foot of the screen. The page and its banners keep clear of them.

import { byId } from "./api.js";

const dock = byId("key-inputs");
new ResizeObserver(() => document.documentElement.style.setProperty("--dock", `${dock.offsetHeight}px`)).observe(dock);
