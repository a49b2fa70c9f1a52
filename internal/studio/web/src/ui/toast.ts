// Short messages that go away by themselves.

import { html } from "./dom";

const SHOWN_FOR = 6000; // milliseconds

export const toasts = html("div", { id: "toasts", role: "status" });

export function toast(message: string): void {
  const element: HTMLElement = html("p", { click: () => element.remove() }, message);
  toasts.replaceChildren(element);
  setTimeout(() => element.remove(), SHOWN_FOR + 40 * message.length);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether a call ended because the user stopped it, or a newer one took its place. */
export function isAbort(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}

/** Tells the user of a failure that has no place of its own on the page. */
export function complain(error: unknown): void {
  if (!isAbort(error)) toast(messageOf(error));
}
