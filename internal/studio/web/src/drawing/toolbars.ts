// The buttons over the drawing: the tools, and what can be done to the selection.

import { redo, undo } from "@codemirror/commands";
import type { Document } from "../editor/document";
import { type IconName, iconButton, labelledButton } from "../ui/controls";
import { type Child, html } from "../ui/dom";
import type { Drawing, Tool } from "./drawing";

export function toolbar(drawing: Drawing, doc: Document): HTMLElement {
  const tool = (name: Tool, picture: IconName, label: string) => {
    const element = labelledButton(`tool-${name}`, picture, label, () => drawing.setTool(name));
    element.dataset.tool = name;
    return element;
  };
  return html(
    "div",
    { class: "palette tools", role: "group", "aria-label": "Drawing tools" },
    tool("move", "move", "Move"),
    tool("state", "state", "State"),
    tool("arrow", "arrow", "Arrow"),
    html("hr"),
    iconButton("undo", "undo", "Undo", () => undo(doc.view), "Ctrl+Z"),
    iconButton("redo", "redo", "Redo", () => redo(doc.view), "Ctrl+Shift+Z"),
    labelledButton("tidy", "tidy", "Tidy", () => drawing.actions.tidy(), "T"),
  );
}

/** The buttons for what is selected, or nothing. */
export function selectionButtons(drawing: Drawing, kind: string): Child {
  const { actions, selected } = drawing;
  if (!selected || drawing.origin !== undefined) return undefined;
  const remove = labelledButton("remove", "remove", "Delete", () => actions.remove(selected), "Delete");
  const label = "state" in selected ? "Rename" : "Labels";
  const relabel = labelledButton("relabel", "rename", label, () => actions.relabel(selected), "Enter");
  if (!("state" in selected)) return [relabel, remove];
  const { name, start, accept } = drawing.diagram.part.states[actions.indexOf(selected.state)];
  const setStart = labelledButton("set-start", "start", "Start", () => actions.setStart(name), "S");
  const setAccept = labelledButton("set-accept", "accept", "Accept", () => actions.toggleAccept(name), "F");
  setStart.ariaPressed = String(start ?? false);
  setAccept.ariaPressed = String(accept ?? false);
  return [
    setStart,
    kind !== "moore" && kind !== "mealy" && setAccept,
    kind === "moore" && labelledButton("set-output", "download", "Output", () => actions.setOutput(name)),
    labelledButton("connect", "arrow", "Arrow to…", () => drawing.pickEnd(name), "A"),
    relabel,
    remove,
  ];
}

/** One line on what to do next. */
export function adviceFor({ origin, tool, diagram }: Drawing): string {
  if (origin !== undefined) return `Choose the state that the arrow from ${origin} goes to.`;
  if (tool === "state") return "Click anywhere to add a state.";
  if (tool === "arrow") return "Drag from one state to another, or click each in turn.";
  if (!diagram.part.states.length) return "Double-click to add the first state, or press N.";
  return "Double-click to add a state. Drag from a state’s dot to add an arrow.";
}
