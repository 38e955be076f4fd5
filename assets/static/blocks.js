// Blocks are updated in place, so that focus, typing, scrolling and open folds survive an edit.

import { all, roots } from "./api.js";

const OURS = ["open", "data-typing", "data-entered"];
const wasOpen = new WeakMap();

function morphAttributes(old, next) {
  for (const { name } of [...old.attributes]) {
    if (!next.hasAttribute(name) && !OURS.includes(name)) old.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (name !== "open" && old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

function morphElement(old, next) {
  const focused = old.getRootNode().activeElement === old;
  const restated = old.defaultValue !== next.defaultValue;
  const { value, checked } = next;
  morphAttributes(old, next);
  if (old.localName === "details" && wasOpen.get(old) !== next.open) wasOpen.set(old, (old.open = next.open));
  morphChildren(old, next);
  if (old.matches("input:not([type=file]), select, textarea") && !old.dataset.key && (!focused || restated)) {
    Object.assign(old, old.localName === "input" ? { value, checked } : { value });
  }
}

function morphChildren(parent, source) {
  const wanted = [...source.childNodes];
  let old = parent.firstChild;
  for (const next of wanted) {
    const like = (node) => node.nodeName === next.nodeName && node.id === next.id && node.type === next.type;
    const twin = next.id ? [...parent.children].find(like) : old && like(old) && old;
    if (!twin) {
      parent.insertBefore(next, old);
      if (old && !old.id && parent.childNodes.length > wanted.length) old = dropped(old);
      continue;
    }
    while (old && old !== twin) old = dropped(old);
    if (twin.nodeType === Node.ELEMENT_NODE) morphElement(twin, next);
    else if (twin.data !== next.data) twin.data = next.data;
    old = twin.nextSibling;
  }
  while (old) old = dropped(old);
}

function dropped(node) {
  const following = node.nextSibling;
  node.remove();
  return following;
}

/** Make an element's content that of the HTML, and announce it as `shown`. */
export function morph(element, html) {
  take(element, Object.assign(document.createElement("template"), { innerHTML: html }).content);
}

function take(element, source) {
  morphChildren(element, source);
  for (const fold of all("details", element)) if (!wasOpen.has(fold)) wasOpen.set(fold, fold.open);
  element.dispatchEvent(new Event("shown", { bubbles: true, composed: true }));
}

let styles = null;

function sharedStyles() {
  if (!styles) {
    styles = new CSSStyleSheet();
    const rules = all("link[data-blocks]", document).flatMap((link) => [...(link.sheet?.cssRules ?? [])]);
    styles.replaceSync(rules.map((rule) => rule.cssText).join("\n"));
  }
  return styles;
}

/** The element of ours in a pane's shadow root, which outlasts the pane's own content. */
function placeIn(root) {
  let place = root.querySelector(":host > .place");
  if (!place) {
    root.prepend((place = Object.assign(document.createElement("div"), { className: "place" })));
    place.style.width = "100%";
  }
  if (!root.adoptedStyleSheets.includes(sharedStyles())) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sharedStyles()];
    root.addEventListener("change", (event) => {
      // Unlike most events, this one stops at the edge of a shadow root.
      if (!event.composed) event.target.dispatchEvent(new Event("change", { bubbles: true, composed: true }));
    });
  }
  return place;
}

// Panel's HTML pane replaces its whole content. So `html_pane` wraps that content in this element,
// which hands it over as it arrives.
customElements.define(
  "springline-blocks",
  class extends HTMLElement {
    #root = null;

    connectedCallback() {
      const fresh = !this.#root;
      this.#root = this.getRootNode();
      roots.add(this.#root);
      const place = placeIn(this.#root);
      place.classList.toggle("presenting", document.documentElement.classList.contains("presenting"));
      if (!fresh) return;
      this.parentElement.style.display = "none";
      const arrived = document.createDocumentFragment();
      arrived.append(...this.childNodes);
      take(place, arrived);
    }

    disconnectedCallback() {
      // Its successor has usually arrived already.
      if (!this.#root.host.isConnected || !this.#root.querySelector(this.localName)) roots.delete(this.#root);
    }
  },
);
