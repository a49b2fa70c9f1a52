// A small field over the drawing, for a name or for labels.

import type { Point } from "../protocol";
import { button, VERBATIM } from "../ui/controls";
import { fill, html } from "../ui/dom";
import { messageOf } from "../ui/toast";

export interface Question {
  title: string;
  value: string;
  /** From the corner of the canvas. */
  at: Point;
  example?: string;
  /** Labels may take several lines, and need signs that keyboards lack. */
  forLabels?: boolean;
  /** If it fails, the field stays open and says why. */
  answer: (text: string) => Promise<void>;
}

const SIGNS = ["ε", "→"];

export class Prompt {
  readonly element = html("div", { id: "prompt", class: "palette", hidden: true });

  /** `closed` is called when a question has been answered or given up. */
  constructor(private readonly closed: () => void) {}

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  ask({ title, value, at, example, forLabels, answer }: Question): void {
    const field = html("textarea", { id: "answer", placeholder: example, enterkeyhint: "done", ...VERBATIM });
    const refusal = html("p", { class: "failed", role: "alert" });
    const resize = () => {
      field.rows = field.value.split("\n").length;
    };
    const submit = async () => {
      if (field.readOnly) return;
      field.readOnly = true;
      try {
        await answer(field.value);
        if (field.isConnected) this.close();
      } catch (error) {
        field.readOnly = false;
        fill(refusal, messageOf(error));
        this.moveTo(at);
      }
    };
    const insert = (sign: string) => {
      field.setRangeText(sign, field.selectionStart, field.selectionEnd, "end");
      field.focus();
    };
    field.addEventListener("input", resize);
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing || (forLabels && event.shiftKey)) return;
      event.preventDefault();
      submit();
    });
    this.element.onkeydown = (event) => {
      if (event.key === "Escape") this.close();
    };
    const signs = forLabels && SIGNS.map((sign) => button(sign, () => insert(sign), { title: `Type ${sign}` }));
    const cancel = button("Cancel", () => this.close(), { class: "quiet push" });
    const buttons = html("div", { class: "row" }, signs, cancel, button("OK", submit, { class: "primary" }));
    fill(this.element, html("label", { for: field.id }, title), field, refusal, buttons);
    field.value = value;
    resize();
    this.element.hidden = false;
    this.moveTo(at);
    field.focus({ preventScroll: true });
    field.select();
  }

  close(): void {
    if (!this.isOpen) return;
    this.element.hidden = true;
    fill(this.element);
    this.closed();
  }

  /** Puts the field below a point, but within the canvas. */
  private moveTo([x, y]: Point): void {
    const { offsetWidth, offsetHeight, parentElement, style } = this.element;
    const within = (at: number, most: number) => `${Math.max(8, Math.min(at, most - 8))}px`;
    style.left = within(x - offsetWidth / 2, (parentElement?.clientWidth ?? 0) - offsetWidth);
    style.top = within(y + 28, (parentElement?.clientHeight ?? 0) - offsetHeight);
  }
}
