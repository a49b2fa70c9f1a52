// The tests and the run on show. Both are run again after each change.

import type { Backend } from "../backend/backend";
import { STOPPED } from "../backend/carrier";
import type { Drawing } from "../drawing/drawing";
import type { Document } from "../editor/document";
import { InputForm } from "../player/input";
import { entryItem, tally, tellingTest, testSign } from "../player/lists";
import { Player } from "../player/player";
import { Recording } from "../player/recording";
import type { Graph, RunQuery, Source, TestResult } from "../protocol";
import { button } from "../ui/controls";
import { type Child, fill, html } from "../ui/dom";
import { isAbort, messageOf } from "../ui/toast";

/** Milliseconds after a check, so that typing does not start a run at every key. */
const RUN_DELAY = 150;
const RESULTS_LINGER = 400;

const running = () => html("span", { class: "faint" }, "running…");

/** A machine other than the document, such as the other side of a comparison. */
export interface Guest {
  source: Source;
  graph: Graph | undefined;
}

/** What to say of a call that gave no result, or nothing if a newer one took its place. */
export function excuseFor(error: unknown): Child {
  if (error === STOPPED) return html("span", { class: "limit" }, "Stopped, with no verdict.");
  return !isAbort(error) && html("pre", { class: "failed" }, messageOf(error));
}

export class Runs {
  readonly player: Player;
  readonly runPanel = html("div");
  readonly testPanel = html("div", { class: "sheet" });
  /** The count on the tab of the tests. */
  readonly badge = html("span", { id: "test-count" });
  /** Called when the user asks for a run, so that it can be brought into view. */
  asked = () => {};
  tested: (tests: TestResult[]) => void = () => {};

  private readonly input = new InputForm((input) => this.ask({ input }));
  private readonly guestNotice = html("div", { class: "notice" });
  private query: RunQuery | undefined;
  /** Whether the user has asked for a run since the last check. Slow tests must not then put another in its place. */
  private chosen = false;
  private timer: number | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly doc: Document,
    private readonly drawing: Drawing,
  ) {
    this.player = new Player((frame, stepped) => drawing.diagram.light(frame, stepped));
    const { verdict, scene, trace, controls } = this.player;
    const top = html("div", { class: "question" }, this.input.element, verdict);
    fill(this.runPanel, this.guestNotice, top, html("div", { class: "steps" }, scene, trace), controls);
    doc.on("opened", () => this.reset());
    doc.on("edited", () => this.cancel());
    doc.on("checked", () => this.schedule());
  }

  /** Shows a run that the user asked for. */
  ask(query: RunQuery, guest?: Guest): void {
    if (!guest) this.query = query;
    this.chosen = true;
    this.asked();
    this.show(query, 0, guest);
  }

  private reset(): void {
    this.cancel();
    this.query = undefined;
    this.input.show("");
    this.player.step = 0;
    this.player.clear("");
    this.showTests("");
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.backend.cancel("test");
    this.backend.cancel("run");
    this.player.pause();
  }

  private schedule(): void {
    this.cancel();
    this.chosen = false;
    fill(this.guestNotice);
    if (this.doc.checked.runnable) {
      this.timer = window.setTimeout(() => this.refresh(), RUN_DELAY);
      return;
    }
    const broken = this.doc.checked.diagnostics.some(({ severity }) => severity === "error");
    const reason =
      broken && !this.doc.isBlank ? "It can run once its errors are mended." : "There is no machine here to run.";
    this.player.clear(html("span", { class: "faint" }, reason));
    this.showTests(html("p", { class: "faint" }, reason));
  }

  private async refresh(): Promise<void> {
    const { input } = this.doc.checked;
    const first = this.query ?? (input === undefined ? undefined : { input });
    if (!this.chosen) {
      if (first) this.show(first, this.player.step);
      else fill(this.player.verdict, running());
    }
    const tests = await this.test();
    if (!tests || first || this.chosen) return;
    const test = tellingTest(tests);
    if (test >= 0) this.show({ test }, this.player.step);
    else this.player.clear(html("span", { class: "faint" }, "Type an input to step through its run."));
  }

  /** Gives no tests if they failed or were stopped, and nothing at all if newer ones took their place. */
  private async test(): Promise<TestResult[] | undefined> {
    // The old results stay for a moment, so that they do not flicker at each key.
    const outdate = setTimeout(() => this.showTests(running()), RESULTS_LINGER);
    try {
      const { tests } = await this.backend.call("test", this.doc.source, "test");
      const items = tests.map((entry, test) => entryItem(entry, testSign(entry), false, () => this.ask({ test })));
      const list = [html("p", { id: "tally" }, tally(tests)), html("ul", { id: "tests", class: "rows" }, items)];
      const sample = html("pre", {}, 'tests:\n  - accept: [ab, aab]\n  - reject: ["", ba]');
      const none = [html("p", { class: "faint" }, "Tests in the text run again on each change. For example:"), sample];
      this.showTests(tests.length ? list : none, tests);
      this.tested(tests);
      return tests;
    } catch (error) {
      const excuse = excuseFor(error);
      if (excuse) this.showTests([html("div", {}, excuse), button("Run the tests again", () => this.test())]);
      return excuse ? [] : undefined;
    } finally {
      clearTimeout(outdate);
    }
  }

  private showTests(content: Child, tests: TestResult[] = []): void {
    const failed = tests.filter((test) => test.failure).length;
    const count = failed ? `✗ ${failed}` : `✓ ${tests.length}`;
    fill(this.testPanel, content);
    fill(this.badge, tests.length > 0 && html("span", { class: failed ? "badge failed" : "badge passed" }, count));
  }

  private async show(query: RunQuery, step: number, guest?: Guest): Promise<void> {
    const params = { ...(guest?.source ?? this.doc.source), ...query };
    const back = button("Back to yours", () => this.ask(query), { id: "back-to-own" });
    fill(this.guestNotice, guest && [html("span", {}, "This is the other machine’s run."), back]);
    fill(this.player.verdict, running());
    try {
      const run = await this.backend.call("run", params, "run");
      this.input.show(run.input);
      if (guest || run.graph) this.drawing.showOther(run.graph ?? guest?.graph);
      else this.drawing.showOwn();
      await this.player.start(new Recording(run, (from) => this.backend.call("run", { ...params, from })), step);
    } catch (error) {
      const excuse = excuseFor(error);
      if (excuse) this.player.clear(excuse);
    }
  }
}
