// Diagnostics and failed tests: underlined in the text, and listed below it with their fixes.

import { setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import type { Diagnostic, TestResult, TextEdit } from "../protocol";
import { button } from "../ui/controls";
import { fill, html, plural } from "../ui/dom";
import type { Document } from "./document";
import { spanOf } from "./positions";

const MOST_LISTED = 50;

export class Problems {
  private readonly summary = html("p", { id: "summary", role: "status" }, "Loading the engines…");
  private readonly list = html("ul", { id: "problems" });
  readonly element = html("div", { id: "diagnostics" }, this.list, this.summary);

  constructor(private readonly doc: Document) {
    doc.on("checked", () => this.show());
  }

  /** Underlines the tests that failed, beside the diagnostics. */
  underline(tests: TestResult[]): void {
    const { view, checked } = this.doc;
    const diagnostics = checked.diagnostics.map(
      ({ range, severity, message, hint, fixes }): Underline => ({
        ...spanOf(view.state.doc, range),
        severity,
        message: hint ? `${message}\n${hint}` : message,
        actions: fixes?.map(({ title, edits }) => ({ name: `Fix: ${title}`, apply: () => this.fix(edits) })),
      }),
    );
    const failures = tests.flatMap(({ range, failure }): Underline[] =>
      range && failure ? [{ ...spanOf(view.state.doc, range), severity: "error", message: failure }] : [],
    );
    view.dispatch(setDiagnostics(view.state, [...diagnostics, ...failures]));
  }

  private show(): void {
    const { diagnostics } = this.doc.checked;
    this.element.hidden = !this.doc.isDefinition;
    if (this.doc.isBlank) {
      this.doc.view.dispatch(setDiagnostics(this.doc.view.state, []));
      fill(this.list);
      fill(this.summary, "Nothing is here yet. Draw a state, or type the start and the rules.");
      return;
    }
    this.underline([]);
    fill(
      this.list,
      diagnostics.slice(0, MOST_LISTED).map((diagnostic) => this.item(diagnostic)),
    );
    const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error").length;
    const counts = `${plural(errors, "error")}, ${plural(diagnostics.length - errors, "warning")}`;
    fill(this.summary, diagnostics.length ? counts : [html("b", { class: "passed" }, "✓ "), "No problems"]);
  }

  private item({ range, severity, message, hint, fixes }: Diagnostic): HTMLElement {
    const go = () => {
      const { view } = this.doc;
      const { from, to } = spanOf(view.state.doc, range);
      view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      view.focus();
    };
    const where = html("i", {}, `${severity}, line ${range.start.line + 1}`);
    return html(
      "li",
      { class: severity },
      button([where, html("span", {}, message), hint && html("small", {}, hint)], go, { class: "place" }),
      fixes?.map(({ title, edits }) => button(`Fix: ${title}`, () => this.fix(edits), { class: "fix" })),
    );
  }

  private fix(edits: TextEdit[]): void {
    // The edits are about the text that was checked, and would garble any other.
    if (!this.doc.fresh) return;
    const text = this.doc.view.state.doc;
    this.doc.edit(edits.map(({ range, newText }) => ({ ...spanOf(text, range), insert: newText })));
  }
}
