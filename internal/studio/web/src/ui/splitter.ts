// A bar between two panes, which is dragged or moved by the arrow keys.

import { html } from "./dom";

const LEAST = 15;
const MOST = 85;
const KEY_STEP = 4;

/** It sets the CSS variable `--NAME` of its parent to the first pane's share, in per cent. */
export function splitter(name: string, label: string, upright: boolean, initial: number): HTMLElement {
  let share = initial;
  const element = html("div", {
    class: `splitter ${name}`,
    role: "separator",
    tabindex: 0,
    "aria-label": label,
    "aria-orientation": upright ? "vertical" : "horizontal",
    "aria-valuenow": share,
  });
  const set = (wanted: number) => {
    share = Math.max(LEAST, Math.min(MOST, wanted));
    element.ariaValueNow = share.toFixed();
    element.parentElement?.style.setProperty(`--${name}`, `${share}%`);
  };
  element.addEventListener("pointerdown", (event) => element.setPointerCapture(event.pointerId));
  element.addEventListener("pointermove", (event) => {
    const room = element.parentElement?.getBoundingClientRect();
    if (!room || !element.hasPointerCapture(event.pointerId)) return;
    set(100 * (upright ? (event.clientX - room.left) / room.width : (event.clientY - room.top) / room.height));
  });
  element.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    set(share + step * KEY_STEP);
  });
  return element;
}
