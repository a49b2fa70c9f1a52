// Buttons, fields and their icons.

import { type Child, html, svg } from "./dom";

/** Strokes on a square of 24. */
const ICONS = {
  accept: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7a5 5 0 1 0 0 10 5 5 0 0 0 0-10",
  arrow: "M5 19 19 5M10 5h9v9",
  back: "m15 5-7 7 7 7",
  close: "M6 6l12 12M18 6 6 18",
  download: "M12 4v11m-5-4 5 5 5-5M5 20h14",
  examples: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM17 14v6m-3-3h6",
  first: "M6 5v14M18 5l-7 7 7 7",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  forward: "m9 5 7 7-7 7",
  last: "M18 5v14M6 5l7 7-7 7",
  link: "M10 14a4 4 0 0 0 6 0l3-3a4 4 0 0 0-6-6l-1 1M14 10a4 4 0 0 0-6 0l-3 3a4 4 0 0 0 6 6l1-1",
  minus: "M5 12h14",
  move: "M5 4l5 16 3-7 7-3z",
  open: "M3 19V5h6l2 3h10v11z",
  plus: "M12 5v14M5 12h14",
  redo: "m15 5 5 5-5 5M20 10H9a5 5 0 0 0 0 10h3",
  remove: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  rename: "M4 20l1-5L16 4l4 4L9 19z",
  start: "M2 12h8M7 8l4 4-4 4M17 7a5 5 0 1 0 0 10 5 5 0 0 0 0-10",
  state: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 8v8M8 12h8",
  stop: "M7 7h10v10H7z",
  theme: "M20 14A8 8 0 1 1 10 4a7 7 0 0 0 10 10",
  tidy: "M4 20 15 9M17 3v4m-2-2h4M20 11v3m-1.5-1.5h3M9 4v3M7.5 5.5h3",
  undo: "M9 5 4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3",
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): SVGSVGElement {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: ICONS[name] }));
}

export function button(content: Child, click: () => unknown, attributes: Record<string, string> = {}) {
  return html("button", { type: "button", click, ...attributes }, content);
}

/** A button that shows just its icon. `key` is its shortcut. */
export function iconButton(id: string, name: IconName, label: string, click: () => unknown, key?: string) {
  const title = key ? `${label} (${key})` : label;
  return button(icon(name), click, { id, class: "quiet", title, "aria-label": label });
}

/** The same, with its label beside it where there is room. */
export function labelledButton(id: string, name: IconName, label: string, click: () => unknown, key?: string) {
  const element = iconButton(id, name, label, click, key);
  element.append(html("span", { class: "wide" }, label));
  return element;
}

/** What keeps a phone from correcting formal text. */
export const VERBATIM = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };
