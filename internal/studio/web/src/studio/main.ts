// The studio, for `machinectl edit` and the playground: its parts, and how they are joined.

import "../styles/studio.css";
import { redo, undo } from "@codemirror/commands";
import { Backend } from "../backend/backend";
import { ServerCarrier } from "../backend/carrier";
import { WorkerCarrier } from "../backend/workers";
import { Drawing } from "../drawing/drawing";
import { Document } from "../editor/document";
import { Problems } from "../editor/problems";
import { Disk } from "../files/disk";
import { downloadMenu } from "../files/downloads";
import { droppedFiles, openBundle } from "../files/opening";
import { button, icon } from "../ui/controls";
import { html } from "../ui/dom";
import { splitter } from "../ui/splitter";
import { Tabs } from "../ui/tabs";
import { complain, toast, toasts } from "../ui/toast";
import { Compare } from "./compare";
import { header } from "./header";
import { Runs } from "./runs";
import { Session } from "./session";
import { Workings } from "./working";

const onDisk = document.body.dataset.mode === "edit";
const backend = new Backend(onDisk ? new ServerCarrier() : new WorkerCarrier());
const doc = new Document(backend);
const problems = new Problems(doc);
const drawing = new Drawing(doc);
const runs = new Runs(backend, doc, drawing);
const session = new Session(backend, doc, runs, onDisk);
const compare = new Compare(backend, doc, runs);
const workings = new Workings(backend, doc, (source) => session.receive(source).catch(complain));
const disk = session.home instanceof Disk ? session.home : undefined;

const tabs = new Tabs([
  { id: "run", label: "Run", panel: runs.runPanel },
  { id: "tests", label: ["Tests", runs.badge], panel: runs.testPanel },
  { id: "compare", label: "Compare", panel: compare.panel },
  { id: "working", label: "Working", panel: workings.panel, shown: () => workings.show() },
]);
const stop = button([icon("stop"), "Stop"], () => backend.stop(), { id: "stop", class: "push", hidden: "" });
const panels = [runs.runPanel, runs.testPanel, compare.panel, workings.panel];
const main = html(
  "main",
  { "data-pane": "machine" },
  html("section", { id: "text", "aria-label": "Text" }, doc.view.dom, problems.element),
  splitter("across", "Width of the text", true, 38),
  html(
    "section",
    { id: "machine", "aria-label": "Machine" },
    drawing.diagram.element,
    splitter("down", "Height of the drawing", false, 58),
    html("div", { id: "panels" }, html("div", { class: "tab-bar" }, tabs.list, stop), panels),
  ),
);

/** A narrow screen shows one pane at a time. */
const panes = { text: "Text", machine: "Drawing and runs" };
const paneButtons = Object.entries(panes).map(([id, title]) => button(title, () => showPane(id), { id: `show-${id}` }));

function showPane(id: string): void {
  main.dataset.pane = id;
  for (const element of paneButtons) element.ariaPressed = String(element.id === `show-${id}`);
}

/** The keys that work anywhere. */
function shortcut(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const typing = (event.target as Element).closest("input, textarea, [contenteditable]");
  if (key === "s" && disk) disk.save();
  else if (key === "s") toast("This browser keeps your work as you type. Download gives you a file.");
  else if (key === "z" && !typing) (event.shiftKey ? redo : undo)(doc.view);
  else if (key === "y" && !typing) redo(doc.view);
  else return;
  event.preventDefault();
}

function dragOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
}

async function drop(event: DragEvent): Promise<void> {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  const bundle = await droppedFiles(event.dataTransfer);
  if (bundle.size) await session.receive(await openBundle(backend, bundle));
}

backend.busy = (busy) => {
  stop.hidden = !busy;
};
runs.tested = (tests) => problems.underline(tests);
runs.asked = () => {
  tabs.select("run");
  showPane("machine");
};
doc.on("opened", () => {
  main.classList.toggle("plain", !doc.isDefinition);
});
document.addEventListener("keydown", shortcut);
document.addEventListener("keydown", (event) => runs.runPanel.hidden || runs.player.key(event));
document.addEventListener("dragover", dragOver);
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => drop(event).catch(complain));
window.addEventListener("hashchange", () => session.followLink().catch(complain));

showPane("machine");
document.body.append(
  header(backend, doc, session, downloadMenu(backend, doc, drawing.diagram, runs.player.scene)),
  disk?.notice ?? "",
  session.element,
  main,
  html("nav", { id: "panes", "aria-label": "Panes" }, paneButtons),
  toasts,
);
session.start().catch(complain);
