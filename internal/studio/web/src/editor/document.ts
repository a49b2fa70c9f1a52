// The one document. Its text is all that there is: the drawing and the runs follow from it,
// and a change by the drawing is a change to it, with one history for both.

import { isolateHistory } from "@codemirror/commands";
import { lintGutter } from "@codemirror/lint";
import { type ChangeSpec, EditorState } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import type { Backend } from "../backend/backend";
import type { Change, Checked, Source } from "../protocol";
import { isAbort, messageOf } from "../ui/toast";
import { assistance } from "./assistance";
import { difference } from "./positions";
import { textEditing, yamlColours } from "./setup";

/** Milliseconds after a keystroke, so that a burst of them is checked once. */
const CHECK_DELAY = 25;

const UNCHECKED: Checked = { kind: "", name: "", description: "", diagnostics: [], runnable: false, drawable: false };

/** What is known of a text that could not be checked at all. */
function failed(error: unknown): Checked {
  const start = { line: 0, character: 0 };
  const range = { start, end: start };
  return { ...UNCHECKED, diagnostics: [{ range, severity: "error", code: "", message: messageOf(error), hint: "" }] };
}

/** "opened": another document has come. "edited": the text changed. "checked": `checked` is fresh. */
type Happening = "opened" | "edited" | "checked";

export class Document {
  readonly view = new EditorView();
  checked = UNCHECKED;
  /** Whether `checked` is about the text as it is now. */
  fresh = false;
  /** Whether it is a definition. Some answers to problems are plain text. */
  isDefinition = true;

  private about: Omit<Source, "text"> = { name: "machine.yaml" };
  private timer: number | undefined;
  private changing: Promise<unknown> = Promise.resolve();
  private readonly events = new EventTarget();

  constructor(private readonly backend: Backend) {}

  get source(): Source {
    return { ...this.about, text: this.view.state.doc.toString() };
  }

  /** Whether it is an automaton that has only not been begun, which is no mistake. */
  get isBlank(): boolean {
    const { graph, diagnostics } = this.checked;
    return graph?.states.length === 0 && diagnostics.every(({ code }) => code === "missing-key");
  }

  on(happening: Happening, listener: () => void): void {
    this.events.addEventListener(happening, listener);
  }

  /** Starts on another document, with a history of its own. */
  open({ name, text, files }: Source, isDefinition = true): void {
    this.about = { name, files };
    this.isDefinition = isDefinition;
    const extensions = [
      textEditing(isDefinition ? "Definition" : "Answer"),
      isDefinition && [yamlColours, lintGutter(), assistance(this.backend, () => this.source)],
      placeholder(isDefinition ? "kind: dfa" : "Your answer"),
      EditorView.updateListener.of((update) => update.docChanged && this.edited()),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions: extensions.map((some) => some || []) }));
    this.checked = UNCHECKED;
    this.fresh = false;
    this.tell("opened");
    this.check();
  }

  /** Takes another document's text under the present name, in a way that can be undone. */
  adopt({ text, files }: Source): void {
    this.about.files = { ...this.about.files, ...files };
    this.tell("opened");
    this.setText(text);
    this.check();
  }

  rename(name: string): void {
    this.about.name = name;
    this.edited();
  }

  setText(text: string): void {
    this.edit(difference(this.source.text, text.replace(/\r\n?/g, "\n")));
  }

  /** Makes changes that undo as one step. */
  edit(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  /** Makes the drawing's changes, after any that are under way. They are planned when their turn comes. */
  change(plan: () => Change[]): Promise<void> {
    const done = this.changing.then(async () => {
      const before = this.source;
      const { text } = await this.backend.call("change", { ...before, changes: plan() });
      if (this.source.text !== before.text) throw new Error("The text changed meanwhile. Try again.");
      this.setText(text);
      await this.check();
    });
    this.changing = done.catch(() => {});
    return done;
  }

  private edited(): void {
    this.fresh = false;
    this.backend.cancel("check");
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.check(), CHECK_DELAY);
    this.tell("edited");
  }

  private async check(): Promise<void> {
    clearTimeout(this.timer);
    this.backend.cancel("check");
    try {
      this.checked = this.isDefinition ? await this.backend.call("check", this.source, "check") : UNCHECKED;
    } catch (error) {
      if (isAbort(error)) return;
      this.checked = failed(error);
    }
    this.fresh = true;
    this.tell("checked");
  }

  private tell(happening: Happening): void {
    this.events.dispatchEvent(new Event(happening));
  }
}
