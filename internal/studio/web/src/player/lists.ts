// The text around a run: its verdict, its trace, and the tests that lead to others.

import type { Run, TestResult, Verdict } from "../protocol";
import { type Child, fill, html, reveal } from "../ui/dom";
import type { Recording } from "./recording";

const SIGNS: Record<Verdict, string> = { accept: "✓", halt: "■", reject: "✗", stuck: "✗", loop: "↻", limit: "?" };
/** The lines of the trace that are on the page at once. */
const TRACE_PAGE = 100;
const LONGEST_INPUT = 40;

export function verdictOf(run: Run, withInput: boolean): Child {
  if (run.error) return html("pre", { class: "failed" }, run.error);
  const output = html("div", { class: "result", tabindex: 0 }, "output: ", html("code", {}, run.output || "ε"));
  return [
    withInput && run.input.length <= LONGEST_INPUT && html("code", {}, run.input || "ε"),
    html("b", { class: `badge ${run.verdict}` }, `${SIGNS[run.verdict]} ${run.verdict}`),
    run.reason,
    run.output !== undefined && output,
    run.cut && html("small", {}, `The run is longer than the ${run.total - 1} steps that can be shown here.`),
  ];
}

export function showTrace(list: HTMLElement, { frames, last }: Recording, step: number, jump: (to: number) => void) {
  const first = Math.max(0, Math.min(step - TRACE_PAGE / 2, last + 1 - TRACE_PAGE));
  const lines: HTMLElement[] = [];
  for (let i = first; i <= Math.min(last, first + TRACE_PAGE - 1); i++) {
    if (!frames[i]) continue;
    const { line } = frames[i];
    const attributes = { type: "button", tabindex: -1, title: line, "aria-current": i === step, click: () => jump(i) };
    lines.push(html("li", {}, html("button", attributes, html("i", {}, String(i)), html("span", {}, line))));
  }
  fill(list, lines);
  const current = list.querySelector<HTMLElement>("[aria-current=true]");
  if (current) reveal(current, list);
}

export function testSign({ failure }: TestResult): HTMLElement {
  const outcome = failure ? "failed" : "passed";
  return html("b", { class: outcome, title: outcome }, failure ? "✗" : "✓");
}

/** An input or a test, a click away from its run. */
export function entryItem(entry: TestResult, sign: Child, current: boolean, click: () => void): HTMLElement {
  const text = html("span", {}, entry.title, entry.failure && html("small", {}, entry.failure));
  const element = html("button", { type: "button", "aria-current": current, click }, sign, text);
  element.disabled = entry.runless ?? false;
  return html("li", {}, element);
}

export function tally(tests: TestResult[]): string {
  const failed = tests.filter((test) => test.failure).length;
  return `${tests.length - failed} passed, ${failed} failed`;
}

/** The test to show unasked: one that fails, or else the one with most to see. -1 if none has a run. */
export function tellingTest(tests: TestResult[]): number {
  const SHORT_INPUT = 24;
  const interest = tests.map(({ runless, failure, input }) => {
    if (runless) return -1;
    if (failure) return Infinity;
    return input.length <= SHORT_INPUT ? 1 + input.length : 0;
  });
  return interest.indexOf(interest.reduce((most, some) => Math.max(most, some), 0));
}
