// The page of `machinectl view`: the player alone, which follows each save of the file.

import "../styles/view.css";
import { Diagram } from "../diagram/diagram";
import { InputForm } from "../player/input";
import { entryItem, tally, tellingTest, testSign } from "../player/lists";
import { Player } from "../player/player";
import { Recording } from "../player/recording";
import type { RunQuery } from "../protocol";
import { type Child, fill, html } from "../ui/dom";
import { themeButton } from "../ui/theme";
import { messageOf, toasts } from "../ui/toast";
import { askModel, askRun, askVersion, type Entry, type Model } from "./model";

/** Milliseconds between looks at the file. */
const POLL = 400;
const WHOLE_STATES = 50;

const served = document.body.dataset.mode === "view";
let model: Model = JSON.parse(document.getElementById("data")?.textContent ?? "");
/** The query of the run that is on show, or being fetched. */
let chosen: RunQuery | undefined;

const diagram = new Diagram(WHOLE_STATES);
const player = new Player((frame, stepped) => diagram.light(frame, stepped));
const name = html("h1", { id: "name" }, model.name);
const kind = html("span", { id: "kind", class: "badge" });
const description = html("p", { id: "description" });
const problems = html("div", { id: "problems", role: "alert" });
const form = new InputForm((input) => choose({ input }));
const lists = html("div", { id: "lists" });
const stage = html("div", { id: "stage" }, diagram.element, player.scene);
const main = html(
  "main",
  { id: "main" },
  html("div", { id: "work" }, served && form.element, player.verdict, stage, player.controls),
  html("aside", {}, lists, html("section", {}, html("h2", {}, "Trace"), player.trace)),
);

function entryFor(query: RunQuery): Entry | undefined {
  return "test" in query ? model.tests[query.test] : model.inputs.find((entry) => entry.input === query.input);
}

async function choose(query: RunQuery, step = 0): Promise<void> {
  chosen = query;
  showLists();
  fill(player.verdict, "running…");
  try {
    const run = entryFor(query)?.run ?? (await askRun(query));
    if (chosen !== query) return;
    form.show(run.input);
    diagram.show(run.graph ?? model.graph);
    await player.start(new Recording(run, (from) => askRun({ ...query, from })), step, !served);
  } catch (error) {
    if (chosen === query) player.clear(html("pre", { class: "failed" }, messageOf(error)));
  }
}

function showLists(): void {
  const item = (entry: Entry, query: RunQuery, sign?: Child) =>
    entryItem(entry, sign, chosen !== undefined && entryFor(chosen) === entry, () => choose(query));
  const section = (id: string, title: Child, items: HTMLElement[]) =>
    items.length > 0 && html("section", {}, html("h2", {}, title), html("ul", { id, class: "rows" }, items));
  const inputs = model.inputs.map((entry) => item(entry, { input: entry.input }));
  const tests = model.tests.map((entry, test) => item(entry, { test }, testSign(entry)));
  const count = html("span", { id: "tally" }, tally(model.tests));
  // The lists are made anew, and must come back as they were focused and scrolled.
  const focused = [...lists.querySelectorAll("button")].indexOf(document.activeElement as HTMLButtonElement);
  const scrolled = [...lists.querySelectorAll("ul")].map((list) => list.scrollTop);
  fill(lists, section("inputs", "Inputs", inputs), section("tests", ["Tests ", count], tests));
  lists.querySelectorAll("ul").forEach((list, i) => {
    list.scrollTop = scrolled[i] ?? 0;
  });
  lists.querySelectorAll("button")[focused]?.focus();
}

/** With a heading, the rest of the page is out of date, and is dimmed. */
function showProblems(heading: string, list: Model["problems"]): void {
  const texts = list.map(({ severity, text }) => html("pre", { class: severity, tabindex: 0 }, text));
  fill(problems, heading && html("p", { class: "failed" }, heading), texts);
  main.classList.toggle("stale", heading !== "");
  main.inert = heading !== "";
}

/** Leaves the last good machine in view while the file is broken. */
async function show(next: Model): Promise<void> {
  showProblems(next.broken ? "✗ The file has errors. Save it again and this page will follow." : "", next.problems);
  if (next.broken) return player.pause();
  model = next;
  document.title = model.name;
  fill(name, model.name);
  fill(kind, model.kind);
  fill(description, model.description);
  diagram.show(model.graph);
  const entry = chosen && entryFor(chosen);
  if (chosen && ("input" in chosen || (entry && !entry.runless))) return choose({ ...chosen }, player.step);
  return choose(model.inputs.length ? { input: model.inputs[0].input } : { test: tellingTest(model.tests) });
}

async function follow(): Promise<void> {
  let version: number | undefined;
  for (;;) {
    try {
      if ((await askVersion()) !== version) {
        const next = await askModel();
        version = next.version;
        await show(next);
      }
    } catch {
      version = undefined;
      showProblems("✗ The server has stopped. Run machinectl view again.", []);
    }
    await new Promise((resolve) => setTimeout(resolve, POLL));
  }
}

diagram.canvas.addEventListener("pointerdown", (down) => {
  diagram.viewport.grab(down);
  // A click, as against a drag, shows the diagram whole.
  const up = ({ x, y }: PointerEvent) => x === down.x && y === down.y && diagram.viewport.fit();
  diagram.canvas.addEventListener("pointerup", up, { once: true });
});
document.addEventListener("keydown", (event) => player.key(event));
document.body.append(html("header", {}, name, kind, description, themeButton()), problems, main, toasts);
if (served) follow();
else show(model);
