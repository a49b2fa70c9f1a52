// The working of a conversion or a table, step by step.

import type { Backend } from "../backend/backend";
import type { Document } from "../editor/document";
import { stemOf } from "../files/bytes";
import type { Source, Working } from "../protocol";
import { button, VERBATIM } from "../ui/controls";
import { fill, html } from "../ui/dom";
import { excuseFor } from "./runs";

/** A longer table is for `machinectl convert --steps`; here it would only slow the page. */
const MOST_ROWS = 500;

function tableOf({ header, rows }: { header: string[]; rows: string[][] }): HTMLElement {
  const heads = header.map((cell) => (cell ? html("th", { scope: "col" }, cell) : html("td")));
  const body = rows.slice(0, MOST_ROWS).map((row) => {
    const cells = row.map((cell) => html("td", {}, cell));
    return html("tr", {}, cells);
  });
  const cut = rows.length > MOST_ROWS && html("caption", {}, `The first ${MOST_ROWS} of ${rows.length} rows`);
  return html("table", {}, cut, html("thead", {}, html("tr", {}, heads)), html("tbody", {}, body));
}

function stepOf({ title, notes, lines, table }: Working["steps"][number]): HTMLElement {
  return html(
    "li",
    {},
    html("h3", {}, title),
    notes && html("p", {}, notes.join(" ")),
    lines && html("pre", {}, lines.join("\n")),
    table && tableOf(table),
  );
}

export class Workings {
  readonly panel = html("div", { class: "sheet", tabindex: 0 });
  private readonly choice = html("select", { id: "conversion", "aria-label": "Conversion or table" });
  private readonly input = html("input", { "aria-label": "Input to parse", placeholder: "input", ...VERBATIM });
  private readonly actions = html("span", { class: "push" });
  private readonly result = html("div", { id: "working" });

  /** `open` takes the result of a conversion as the document. */
  constructor(
    private readonly backend: Backend,
    private readonly doc: Document,
    private readonly open: (source: Source) => void,
  ) {
    fill(this.panel, html("div", { class: "row" }, this.choice, this.input, this.actions), this.result);
    this.choice.addEventListener("change", () => this.show());
    this.input.addEventListener("change", () => this.show());
    doc.on("opened", () => fill(this.choice));
    doc.on("checked", () => this.offer());
  }

  /** Works out what is chosen, if the panel is in view. */
  async show(): Promise<void> {
    const chosen = this.doc.checked.workings?.find(({ id }) => id === this.choice.value);
    this.backend.cancel("working");
    this.choice.hidden = !chosen;
    this.input.hidden = !chosen?.takesInput;
    fill(this.actions);
    const excuse = this.doc.checked.runnable ? "This kind has no conversions." : "There is no machine to convert yet.";
    fill(this.result, html("p", { class: "faint" }, chosen ? "working…" : excuse));
    if (!chosen || this.panel.hidden) return;
    const { source } = this.doc;
    const input = chosen.takesInput ? this.input.value : undefined;
    try {
      const { steps, definition } = await this.backend.call("working", { ...source, id: chosen.id, input }, "working");
      fill(this.result, steps?.length ? html("ol", {}, steps.map(stepOf)) : html("pre", {}, definition));
      const name = `${stemOf(source.name)}-${chosen.id.replace(/\W+/g, "-")}.yaml`;
      const take = (text: string) => button("Open the result", () => this.open({ name, text }), { id: "open-result" });
      fill(this.actions, definition && take(definition));
    } catch (error) {
      const reason = excuseFor(error);
      if (reason) fill(this.result, reason);
    }
  }

  private offer(): void {
    const workings = this.doc.checked.workings ?? [];
    const before = this.choice.value;
    // A slip in the text must not lose the choice.
    if (workings.length) {
      const options = workings.map(({ id, title }) => html("option", { value: id }, title));
      fill(this.choice, options);
      if (workings.some(({ id }) => id === before)) this.choice.value = before;
    }
    this.show();
  }
}
