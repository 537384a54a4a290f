/**
 * @template {Element} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement))) throw new Error(`the page lacks #${id}`);
  return /** @type {T} */ (/** @type {Element} */ (element));
}

/** @param {string} selector @param {ParentNode} root @returns {HTMLElement[]} */
export function all(selector, root = document) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll(selector))];
}

/**
 * Strings become text nodes, so that nothing a user wrote is ever read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} label @param {(event: Event) => unknown} action @param {Record<string, string>} attributes */
export function button(label, action, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} id @param {(control: HTMLElement) => unknown} action */
export const onClick = (id, action) => byId(id).addEventListener("click", () => action(byId(id)));

/** One entry of a description list. @param {(Node | string)[]} entry its term, and its value */
export const term = ([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, value));

/** @param {Record<string, string>} texts by element id */
export function setTexts(texts) {
  for (const [id, text] of Object.entries(texts)) {
    if (byId(id).textContent !== text) byId(id).textContent = text;
  }
}

/** What each list holds, as text. @type {WeakMap<Element, string>} */
const listed = new WeakMap();

/** Rebuilds a list only if it differs, so that focus and selection stay. @template T @param {Element} list @param {T[]} items @param {(item: T) => HTMLElement} element */
export function fillList(list, items, element) {
  const text = JSON.stringify(items);
  if (listed.get(list) !== text) list.replaceChildren(...items.map(element));
  listed.set(list, text);
}

/** A table that scrolls by keyboard too. @param {string} name @param {string[][]} rows heading first */
export function table(name, [heading, ...rows]) {
  const line = (/** @type {string[]} */ [first, ...rest]) =>
    make(
      "tr",
      {},
      make("th", { scope: "row" }, first),
      ...rest.map((cell) => make("td", {}, cell)),
    );
  const head = make("tr", {}, ...heading.map((cell) => make("th", { scope: "col" }, cell)));
  const element = make("table", {}, make("thead", {}, head), make("tbody", {}, ...rows.map(line)));
  return make(
    "div",
    { class: "scroller", tabindex: "0", role: "group", "aria-label": name },
    element,
  );
}

/** Runs `action` once calls have stopped for `delay` milliseconds. @param {() => void} action @param {number} delay */
export function debounced(action, delay) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(action, delay);
  };
}

export const reducedMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
