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
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  morphChildren(element, template.content);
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

function adopt(root) {
  roots.add(root);
  root.adoptedStyleSheets = [sharedStyles()];
  root.addEventListener("change", (event) => {
    // Unlike most events, this one stops at the edge of a shadow root.
    if (!event.composed) event.target.dispatchEvent(new Event("change", { bubbles: true, composed: true }));
  });
}

// Panel's HTML pane would replace its whole content.
const pane = Bokeh.Panel.HTML.prototype.default_view.prototype;
const { set_html: replace, remove } = pane;

pane.set_html = function (html) {
  if (!this.model.css_classes.includes("blocks") || !this.container) return replace.call(this, html);
  if (!roots.has(this.shadow_el)) adopt(this.shadow_el);
  this.container.classList.toggle("presenting", document.documentElement.classList.contains("presenting"));
  morph(this.container, html ?? "");
  // A new pane is not in the page yet, so nobody has heard that it was shown.
  if (!this.container.isConnected) announce(this.container, 50);
};

pane.remove = function () {
  roots.delete(this.shadow_el);
  remove.call(this);
};

function announce(element, tries) {
  setTimeout(() => {
    if (element.isConnected) element.dispatchEvent(new Event("shown", { bubbles: true, composed: true }));
    else if (tries) announce(element, tries - 1);
  }, tries === 50 ? 0 : 100);
}
