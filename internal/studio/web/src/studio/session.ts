// What the page is working on: a document in its home, or the answers to an assignment.

import type { Backend } from "../backend/backend";
import type { Document } from "../editor/document";
import { Disk } from "../files/disk";
import { sourceIn } from "../files/link";
import { fetchAssignment } from "../files/opening";
import { Shelf, type Shelved } from "../files/shelf";
import type { Opened } from "../protocol";
import { button } from "../ui/controls";
import { fill, html } from "../ui/dom";
import { complain, toast } from "../ui/toast";
import { Practice } from "./practice";
import type { Runs } from "./runs";
import { WELCOME } from "./welcome";

export class Session {
  readonly home: Disk | Shelf;
  /** Holds the practice panel, or the offer of it. */
  readonly element = html("div");
  private practice: Practice | undefined;
  /** Set from the opening of a document until it is known whether that is an assignment. */
  private justOpened = false;

  constructor(
    private readonly backend: Backend,
    private readonly doc: Document,
    private readonly runs: Runs,
    onDisk: boolean,
  ) {
    this.home = onDisk ? new Disk(backend, doc) : new Shelf(doc);
    doc.on("edited", () => (this.practice ?? this.home).keep());
    doc.on("checked", () => this.offerPractice());
  }

  /** Opens what the address names, or else the work from before. */
  async start(): Promise<void> {
    const { home } = this;
    this.justOpened = true;
    if (home instanceof Disk) await home.start();
    else if (!home.resume()) home.receive(WELCOME);
    const assignment = new URLSearchParams(location.search).get("assignment");
    if (assignment) await this.receive(await fetchAssignment(this.backend, assignment));
    await this.followLink();
  }

  /** Opens the document in the fragment, and drops that, so that a reload keeps later changes. */
  async followLink(): Promise<void> {
    const source = await sourceIn(location.hash);
    if (!source) return;
    history.replaceState(history.state, "", location.pathname + location.search);
    this.leavePractice();
    await this.receive(source);
  }

  /** Takes in an example, a link or a file. During practice, a machine becomes the answer. */
  async receive(source: Opened): Promise<void> {
    if (this.practice && (await this.backend.call("check", source)).kind === "assignment") this.leavePractice();
    this.justOpened = true;
    (this.practice ?? this.home).receive(source);
    if (source.notes?.length) toast(source.notes.join("\n"));
  }

  reopen(kept: Shelved): void {
    this.leavePractice();
    this.justOpened = true;
    if (this.home instanceof Shelf) this.home.reopen(kept);
  }

  private offerPractice(): void {
    const { justOpened } = this;
    this.justOpened = false;
    if (this.practice) return;
    const begin = () => this.beginPractice().catch(complain);
    const isAssignment = this.doc.checked.kind === "assignment";
    const offer = [html("span", {}, "This is an assignment."), button("Practise it", begin, { id: "practise" })];
    fill(this.element, isAssignment && html("div", { class: "notice" }, offer));
    if (isAssignment && justOpened) begin();
  }

  private async beginPractice(): Promise<void> {
    const assignment = this.doc.source;
    const sheet = await this.backend.call("practice", assignment);
    if (this.practice || this.doc.source.text !== assignment.text) return;
    if (sheet.missing?.length) {
      throw new Error(`This assignment needs ${sheet.missing.join(", ")}. Drop its whole folder on the page.`);
    }
    const practice = new Practice(this.backend, this.doc, this.runs, assignment, sheet, () => this.leavePractice());
    this.setPractice(practice);
    practice.show();
  }

  private leavePractice(): void {
    const assignment = this.practice?.assignment;
    this.setPractice(undefined);
    if (assignment) this.doc.open(assignment);
  }

  private setPractice(practice: Practice | undefined): void {
    this.practice = practice;
    if (this.home instanceof Disk) this.home.attended = !practice;
    document.body.classList.toggle("practising", practice !== undefined);
    fill(this.element, practice?.element);
  }
}
