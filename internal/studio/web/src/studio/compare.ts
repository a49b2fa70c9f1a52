// Comparing the document with another machine, and stepping through the word on which they differ.

import { EditorView, placeholder } from "@codemirror/view";
import type { Backend } from "../backend/backend";
import type { Document } from "../editor/document";
import { textEditing, yamlColours } from "../editor/setup";
import { openBundle, pickFiles } from "../files/opening";
import type { Comparison, Source } from "../protocol";
import { button } from "../ui/controls";
import { type Child, fill, html } from "../ui/dom";
import { recall, remember } from "../ui/storage";
import { complain } from "../ui/toast";
import { excuseFor, type Runs } from "./runs";

const KEY = "compared";
/** Only a proof is shown as a success. */
const TONES = { equal: "passed", agree: "limit", unknown: "limit", different: "failed" };

export class Compare {
  readonly panel = html("div", { class: "sheet compare" });
  private readonly result = html("div", { id: "comparison", role: "status" });
  private about: Omit<Source, "text"> = { name: "other.yaml" };
  private readonly editor = new EditorView({
    doc: recall<string>(KEY),
    extensions: [
      textEditing("The other machine"),
      yamlColours,
      placeholder("kind: regex\npattern: (a|b)*ab"),
      EditorView.updateListener.of((update) => update.docChanged && this.edited()),
    ],
  });

  constructor(
    private readonly backend: Backend,
    private readonly doc: Document,
    private readonly runs: Runs,
  ) {
    const buttons = html(
      "div",
      { class: "row" },
      button("Compare", () => this.compare(), { id: "compare", class: "primary" }),
      button("Open a file…", () => this.pick().catch(complain)),
      button("Copy the text here", () => this.take({ ...doc.source, name: "copy.yaml" })),
    );
    const other = html("div", { id: "other" }, html("h2", {}, "The other machine"), this.editor.dom);
    fill(this.panel, other, html("div", {}, buttons, this.result));
    doc.on("opened", () => this.forget());
    doc.on("edited", () => this.forget());
  }

  private get other(): Source {
    return { ...this.about, text: this.editor.state.doc.toString() };
  }

  private edited(): void {
    remember(KEY, this.other.text);
    this.forget();
  }

  /** A verdict must not outlive the texts that it is about. */
  private forget(): void {
    this.backend.cancel("compare");
    fill(this.result);
  }

  private take({ name, text, files }: Source): void {
    this.about = { name, files };
    this.editor.dispatch({ changes: { from: 0, to: this.editor.state.doc.length, insert: text } });
  }

  private async pick(): Promise<void> {
    this.take(await openBundle(this.backend, await pickFiles()));
    await this.compare();
  }

  private async compare(): Promise<void> {
    fill(this.result, html("span", { class: "faint" }, "comparing…"));
    try {
      const comparison = await this.backend.call("compare", { left: this.doc.source, right: this.other }, "compare");
      fill(this.result, this.describe(comparison));
    } catch (error) {
      const excuse = excuseFor(error);
      if (excuse) fill(this.result, excuse);
    }
  }

  private describe({ verdict, message, counterexample: input }: Comparison): Child {
    const verdictLine = [html("b", { class: `badge ${TONES[verdict]}` }, verdict), html("p", {}, message)];
    if (input === undefined) return verdictLine;
    const stepOther = async () => {
      const source = this.other;
      const { graph } = await this.backend.call("check", source);
      this.runs.ask({ input }, { source, graph });
    };
    const own = ["Step through ", html("code", {}, input || "ε")];
    const buttons = [
      button(own, () => this.runs.ask({ input }), { id: "step-own" }),
      button("…in the other", () => stepOther().catch(complain), { id: "step-other" }),
    ];
    return [verdictLine, html("div", { class: "row" }, buttons)];
  }
}
