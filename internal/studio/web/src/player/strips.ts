// Rows of symbols: input, output, stack, tapes and a tag system's word.

import type { Strip } from "../protocol";
import { classes, html, reveal } from "../ui/dom";

function stripPanel(strip: Strip, title: string): HTMLElement {
  const consumed = strip.role === "input" || strip.role === "word";
  const cells = strip.cells.map((symbol, i) => {
    const head = strip.role === "stack" ? i === 0 : i === strip.head && strip.role !== "word";
    const read = consumed && i < strip.head;
    return html("span", { class: classes({ cell: true, head, read }) }, symbol === " " ? "␣" : symbol);
  });
  const bare = (text: string) => html("span", { class: "cell bare" }, text);
  const end = (cut?: boolean) => (cut ? bare("…") : strip.role === "tape" && html("span", { class: "cell beyond" }));
  const row = [end(strip.cutLeft), cells, end(strip.cutRight), !cells.length && bare("ε")];
  return html(
    "div",
    { class: `strip ${strip.role}` },
    html("h2", {}, title),
    html("div", { class: "cells", role: "group", "aria-label": title, tabindex: 0 }, row),
  );
}

export function stripPanels(strips: Strip[]): HTMLElement[] {
  const tapes = strips.filter((strip) => strip.role === "tape");
  const titleOf = (strip: Strip) =>
    tapes.length > 1 && strip.role === "tape" ? `tape ${tapes.indexOf(strip) + 1}` : strip.role;
  return strips.filter((strip) => strip.role !== "cells").map((strip) => stripPanel(strip, titleOf(strip)));
}

/** Scrolls each row to its head, or else to the end at which it changes. */
export function revealHeads(scene: HTMLElement): void {
  for (const row of scene.querySelectorAll<HTMLElement>(".cells")) {
    const focus = row.querySelector(".head") ?? (row.closest(".word") ? row.firstChild : row.lastChild);
    reveal(focus as HTMLElement, row);
  }
}
