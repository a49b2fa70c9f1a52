// Completion and hover, which Go's editing service supplies.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import type { Backend } from "../backend/backend";
import type { Source } from "../protocol";
import { html } from "../ui/dom";
import { positionOf, spanOf } from "./positions";

/** CodeMirror's names for its icons. */
const ICONS = { key: "property", state: "variable", symbol: "constant", value: "enum" };

export function assistance(backend: Backend, source: () => Source): Extension {
  async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
    const params = { ...source(), at: positionOf(state.doc, pos) };
    const found = await backend.call("complete", params, "complete").catch(() => null);
    if (!found?.items?.length) return null;
    const { from } = spanOf(state.doc, found.range);
    const typed = state.sliceDoc(from, pos);
    // An unasked list would take the Enter that was meant to end the line.
    if (!explicit && (typed === "" || found.items.some((item) => item.label === typed))) return null;
    const options = found.items.map(({ label, kind, insert, detail }) => ({
      label,
      type: ICONS[kind],
      apply: insert || label,
      info: kind === "key" ? detail : undefined,
    }));
    return { from, options };
  }

  async function hover({ state }: EditorView, pos: number): Promise<Tooltip | null> {
    const params = { ...source(), at: positionOf(state.doc, pos) };
    const found = await backend.call("hover", params, "hover").catch(() => null);
    if (!found?.text) return null;
    const { from, to } = spanOf(state.doc, found.range);
    return { pos: from, end: to, create: () => ({ dom: html("div", { class: "hover" }, found.text) }) };
  }

  return [autocompletion({ override: [complete] }), hoverTooltip(hover, { hideOnChange: true })];
}
