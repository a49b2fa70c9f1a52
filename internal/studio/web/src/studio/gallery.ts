// What to start from: a blank machine, earlier work, or an example.

import type { Backend } from "../backend/backend";
import { type Shelf, shelved } from "../files/shelf";
import type { Example, Source } from "../protocol";
import { button, iconButton, VERBATIM } from "../ui/controls";
import { type Child, fill, html } from "../ui/dom";
import { complain } from "../ui/toast";

const BLANKS = {
  dfa: "DFA",
  nfa: "NFA",
  dpda: "DPDA",
  npda: "PDA",
  dtm: "Turing machine",
  ntm: "Nondeterministic TM",
  mealy: "Mealy machine",
  moore: "Moore machine",
};

/** The folders of examples in the order of a course. Any other comes last, under its own name. */
const FOLDERS: Record<string, string> = {
  finite: "Finite automata and patterns",
  pushdown: "Pushdown automata",
  grammar: "Grammars",
  language: "Stated languages",
  turing: "Turing machines",
  lambda: "Lambda calculus",
  combinator: "Combinators",
  simple: "SIMPLE",
  pcf: "PCF",
  recursive: "Recursive functions",
  tag: "Tag systems",
  cellular: "Cellular automata",
  homework: "Practice",
  starters: "Commented starts",
};

const folderOf = (example: Example) => example.name.split("/")[0];

function section(title: string, style: string, cards: HTMLElement[]): Child {
  return cards.length > 0 && html("section", {}, html("h3", {}, title), html("div", { class: style }, cards));
}

export class Gallery {
  readonly dialog = html("dialog", { id: "gallery", "aria-labelledby": "gallery-title" });
  private readonly search = html("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": "Search",
    ...VERBATIM,
  });
  private readonly sections = html("div", { class: "sections" });
  private examples: Example[] = [];

  /** `reopen` is given only where the browser keeps the documents. */
  constructor(
    private readonly backend: Backend,
    private readonly open: (source: Source) => void,
    private readonly reopen?: Shelf["reopen"],
  ) {
    const title = html("h2", { id: "gallery-title" }, "Start from");
    const close = iconButton("close-gallery", "close", "Close", () => this.dialog.close());
    fill(this.dialog, html("div", { class: "row" }, title, this.search, close), this.sections);
    this.search.addEventListener("input", () => this.list());
    // A click on the dialog itself, and on nothing in it, is on its backdrop.
    this.dialog.addEventListener("click", (event) => event.target === this.dialog && this.dialog.close());
  }

  async show(): Promise<void> {
    this.list();
    this.dialog.showModal();
    this.sections.scrollTop = 0;
    if (this.examples.length) return;
    this.examples = (await this.backend.call("examples", {})).examples;
    this.list();
  }

  private card(id: string, content: Child, choose: () => unknown): HTMLElement[] {
    const click = async () => {
      this.dialog.close();
      await choose();
    };
    const element = button(content, () => click().catch(complain), { "data-start": id });
    const words = this.search.value.toLowerCase().split(/\s+/);
    const text = `${id} ${element.textContent}`.toLowerCase();
    return words.every((word) => text.includes(word)) ? [element] : [];
  }

  private exampleCard({ name, kind, description }: Example): HTMLElement[] {
    const title = html("b", {}, name.slice(name.indexOf("/") + 1));
    const content = [title, html("span", { class: "badge" }, kind), html("small", {}, description)];
    return this.card(name, content, async () => this.open(await this.backend.call("example", { name })));
  }

  private list(): void {
    const blanks = Object.entries(BLANKS).flatMap(([kind, title]) =>
      this.card(kind, title, () => this.open({ name: `${kind}.yaml`, text: `kind: ${kind}\n` })),
    );
    const earlier = (this.reopen ? shelved().filter(({ changed }) => changed) : []).flatMap((kept) => {
      const content = [html("b", {}, kept.name), html("small", {}, new Date(kept.time).toLocaleString())];
      return this.card(kept.name, content, () => this.reopen?.(kept));
    });
    const folders = [...new Set([...Object.keys(FOLDERS), ...this.examples.map(folderOf)])].map((folder) => {
      const examples = this.examples.filter((example) => folderOf(example) === folder);
      const cards = examples.flatMap((example) => this.exampleCard(example));
      return section(FOLDERS[folder] ?? folder, "cards", cards);
    });
    fill(this.sections, section("A blank drawing", "row", blanks), section("Your work", "cards", earlier), folders);
    if (!this.sections.firstChild) fill(this.sections, html("p", { class: "faint" }, "Nothing matches."));
  }
}
