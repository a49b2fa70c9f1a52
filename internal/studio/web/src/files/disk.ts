// The file that `machinectl edit` was given. The page follows it, and writes it only when asked.

import type { Backend } from "../backend/backend";
import type { Document } from "../editor/document";
import type { Source, Stored } from "../protocol";
import { button } from "../ui/controls";
import { type Child, fill, html } from "../ui/dom";
import { recall, remember } from "../ui/storage";
import { complain, messageOf, toast } from "../ui/toast";
import type { Home } from "./home";

/** Milliseconds between looks at the file. */
const POLL = 1000;

/** Text that has not been saved, with the version of the file from which it was made. */
interface Draft extends Source {
  version: string;
}

const withNewlines = (text: string) => text.replace(/\r\n?/g, "\n");

export class Disk implements Home {
  readonly saveButton = button("Saved", () => this.save(), { id: "save", title: "Ctrl+S" });
  readonly notice = html("div", { id: "conflict", class: "notice", role: "alert" });
  /** Cleared while the editor shows something else, such as an answer. */
  attended = true;

  /** The file that the text was made from. */
  private base: Stored = { name: "", text: "", version: "" };
  /** Counts the saves, so that a look at the file from before one is not taken for a change. */
  private saves = 0;
  private saving = false;
  private noticed = "";
  private readonly key = `draft:${location.pathname}`;

  constructor(
    private readonly backend: Backend,
    private readonly doc: Document,
  ) {}

  async start(): Promise<void> {
    const stored = await this.backend.call("load", {});
    const draft = recall<Draft>(this.key);
    this.base = { ...stored, version: draft?.version ?? stored.version };
    this.doc.open(stored);
    if (draft) this.doc.adopt(draft);
    if (stored.notes?.length) toast(stored.notes.join("\n"));
    this.keep();
    this.follow();
  }

  receive(source: Source): void {
    this.doc.adopt(source);
    toast(`This is now the text of ${this.base.name}, but is not saved. Undo brings back what was there.`);
  }

  keep(): void {
    const { dirty } = this;
    remember(this.key, dirty ? { ...this.doc.source, version: this.base.version } : undefined);
    this.saveButton.textContent = dirty ? "Save" : "Saved";
    this.saveButton.className = dirty ? "primary" : "";
  }

  async save(): Promise<void> {
    if (!this.attended || this.saving) return;
    // The editor knows one line ending, and the file keeps its own.
    const { text: typed } = this.doc.source;
    const text = this.base.text.includes("\r\n") ? typed.replaceAll("\n", "\r\n") : typed;
    this.saving = true;
    try {
      const { version, conflict } = await this.backend.call("save", { text, version: this.base.version });
      if (conflict) toast("Nothing was saved, because the file has changed on disk.");
      else this.base = { ...this.base, text, version };
      if (this.attended) this.keep();
    } catch (error) {
      complain(error);
    } finally {
      this.saves++;
      this.saving = false;
    }
  }

  private get dirty(): boolean {
    return this.doc.source.text !== withNewlines(this.base.text);
  }

  private async follow(): Promise<void> {
    for (;;) {
      const { saves } = this;
      try {
        const stored = await this.backend.call("load", {});
        if (this.attended && !this.saving && saves === this.saves) this.compare(stored);
      } catch (error) {
        this.say(messageOf(error), messageOf(error));
      }
      await new Promise((resolve) => setTimeout(resolve, POLL));
    }
  }

  private compare(stored: Stored): void {
    const settle = (text: string) => {
      this.base = stored;
      this.doc.setText(text);
      this.keep();
      this.say("");
    };
    if (stored.version === this.base.version) {
      this.say("");
    } else if (!this.dirty || withNewlines(stored.text) === this.doc.source.text) {
      settle(stored.text);
    } else {
      this.say(
        stored.version,
        html("span", {}, `${stored.name} has changed on disk, and so has the text here.`),
        button("Take the file’s text", () => settle(stored.text), { id: "take-theirs" }),
        button("Keep mine, to save over it", () => settle(this.doc.source.text), { id: "keep-mine" }),
      );
    }
  }

  /** Shows a notice, unless that about the same subject is up already. */
  private say(subject: string, ...content: Child[]): void {
    if (subject !== this.noticed) fill(this.notice, content);
    this.noticed = subject;
  }
}
