// Practice on an assignment: its problems, an answer to each, and marks on request.

import type { Backend } from "../backend/backend";
import type { Document } from "../editor/document";
import { download, fromBase64 } from "../files/bytes";
import type { Home } from "../files/home";
import type { Mark, Problem, Practice as Problems, Source } from "../protocol";
import { button, labelledButton } from "../ui/controls";
import { type Child, fill, html, plural } from "../ui/dom";
import { recall, remember } from "../ui/storage";
import { complain, toast } from "../ui/toast";
import { excuseFor, type Runs } from "./runs";

/** An answer, and its mark for as long as it stays the same. */
interface Attempt {
  text: string;
  mark?: Mark;
}

function toneOf({ score, max, manual }: Mark): string {
  if (manual) return "limit";
  if (score >= max) return "passed";
  return score > 0 ? "limit" : "failed";
}

const scoreOf = (mark: Mark) => html("b", { class: `badge ${toneOf(mark)}` }, `${mark.score}/${mark.max}`);

export class Practice implements Home {
  readonly element = html("section", { id: "practice", "aria-label": "Practice" });
  private readonly list = html("ol", { id: "problem-list" });
  private readonly statement = html("p", { id: "statement" });
  private readonly feedback = html("div", { id: "feedback", role: "status", tabindex: 0 });
  private readonly student = html("input", { id: "student", placeholder: "Your name", "aria-label": "Your name" });
  private readonly key: string;
  private readonly attempts: Map<string, Attempt>;
  private problem: Problem;

  constructor(
    private readonly backend: Backend,
    private readonly doc: Document,
    private readonly runs: Runs,
    readonly assignment: Source,
    private readonly sheet: Problems,
    leave: () => void,
  ) {
    this.key = `practice:${assignment.name}:${sheet.name}`;
    this.attempts = new Map(sheet.problems.map((problem) => [problem.name, this.recalled(problem)]));
    this.problem = sheet.problems.find(({ name }) => name === recall(this.key)) ?? sheet.problems[0];
    this.student.value = recall<string>("student") ?? "";
    this.student.addEventListener("input", () => remember("student", this.student.value));
    const title = html("h2", { title: sheet.description }, sheet.name);
    const pack = labelledButton("pack", "download", "Answers as a zip", () => this.pack().catch(complain));
    const tools = [this.student, pack, labelledButton("leave", "close", "Leave", leave)];
    const mark = button("Mark my answer", () => this.mark(), { id: "mark", class: "primary" });
    fill(
      this.element,
      html("div", { class: "row" }, title, this.list, html("div", { class: "row push" }, tools)),
      html("div", { class: "task" }, this.statement, mark),
      this.feedback,
    );
  }

  /** Puts the answer to a problem in the editor. */
  show(problem = this.problem): void {
    this.backend.cancel("mark");
    this.problem = problem;
    remember(this.key, problem.name);
    fill(this.statement, problem.description || problem.name, " ", html("small", {}, plural(problem.points, "point")));
    this.doc.open({ name: problem.file, text: this.attemptAt(problem).text }, problem.machine);
    this.showMarks();
  }

  keep(): void {
    this.backend.cancel("mark");
    this.record({ text: this.doc.source.text });
  }

  receive(source: Source): void {
    this.doc.adopt(source);
    toast(`This is now your answer to ${this.problem.name}. Undo brings back what was there.`);
  }

  private recalled({ name, starter }: Problem): Attempt {
    return recall<Attempt>(`${this.key}:${name}`) ?? { text: starter };
  }

  private attemptAt(problem: Problem): Attempt {
    return this.attempts.get(problem.name) as Attempt;
  }

  private record(attempt: Attempt): void {
    this.attempts.set(this.problem.name, attempt);
    const kept = remember(`${this.key}:${this.problem.name}`, attempt);
    if (!kept) toast("This browser cannot keep your answers. Download them before you leave.");
    this.showMarks();
  }

  private showMarks(): void {
    const hadFocus = this.list.contains(document.activeElement);
    const items = this.sheet.problems.map((problem) => {
      const { mark } = this.attemptAt(problem);
      const current = { "aria-current": String(problem === this.problem) };
      const choose = button([problem.name, mark && scoreOf(mark)], () => this.show(problem), current);
      return html("li", {}, choose);
    });
    fill(this.list, items);
    if (hadFocus) this.list.querySelector<HTMLElement>("[aria-current=true]")?.focus();
    const { mark } = this.attemptAt(this.problem);
    fill(this.feedback, mark && this.describe(mark));
  }

  private describe(mark: Mark): Child {
    const { message, status, detail, counterexample: input } = mark;
    const step =
      input !== undefined &&
      this.problem.machine &&
      button(["Step through ", html("code", {}, input || "ε")], () => this.runs.ask({ input }), { id: "step-mark" });
    const line = html("div", { class: "row" }, scoreOf(mark), html("span", {}, message || status), step);
    return [line, !!detail?.length && html("pre", {}, detail.join("\n"))];
  }

  private async mark(): Promise<void> {
    const answer = { problem: this.problem.name, text: this.doc.source.text };
    fill(this.feedback, html("span", { class: "faint" }, "marking…"));
    try {
      const mark = await this.backend.call("mark", { ...this.assignment, answer }, "mark");
      this.record({ text: answer.text, mark });
    } catch (error) {
      const excuse = excuseFor(error);
      if (excuse) fill(this.feedback, excuse);
    }
  }

  private async pack(): Promise<void> {
    const begun = this.sheet.problems.filter((problem) => this.attemptAt(problem).text !== problem.starter);
    if (!begun.length) throw new Error("There are no answers to download yet.");
    const answers = begun.map((problem) => ({ problem: problem.name, text: this.attemptAt(problem).text }));
    const { name, data } = await this.backend.call("pack", {
      ...this.assignment,
      student: this.student.value,
      answers,
    });
    download(name, fromBase64(data));
  }
}
