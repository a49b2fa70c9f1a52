// Building elements. Strings only ever become text nodes, so users' text stays text.

export type Child = Node | string | false | null | undefined | Child[];

/** A function is a listener for the event that its key names. `undefined` sets nothing. */
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => unknown)>;

function nodes(children: Child[]): (Node | string)[] {
  return children.flatMap((child) => (Array.isArray(child) ? nodes(child) : child || []));
}

/** Replaces an element's children, leaving out those that are false or empty. */
export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...nodes(children));
  return element;
}

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value as EventListener);
    else if (value !== undefined) element.setAttribute(name, String(value));
  }
}

export function html<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  return fill(element, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  return fill(element, children);
}

/** Joins the names whose condition holds. */
export function classes(conditions: Record<string, unknown>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

/** Scrolls an element to the middle of its parent, and leaves the page where it is. */
export function reveal(element: HTMLElement, parent: HTMLElement): void {
  parent.scrollLeft = element.offsetLeft - (parent.clientWidth - element.offsetWidth) / 2;
  parent.scrollTop = element.offsetTop - (parent.clientHeight - element.offsetHeight) / 2;
}

/** The size of the page's text, which grows on a projector. */
export function rem(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
