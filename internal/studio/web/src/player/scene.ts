// All that one frame shows, but for the state diagram.

import type { Frame } from "../protocol";
import { type Child, classes, html } from "../ui/dom";
import { gridPanel, rowsPanel } from "./plane";
import { stripPanels } from "./strips";
import { treePanel } from "./tree";

const LONG_TERM = 240;

function termPanel([before, redex, after]: [string, string, string]): HTMLElement {
  const long = (before + redex + after).length > LONG_TERM;
  return html("div", { class: classes({ term: true, long }) }, before, redex && html("mark", {}, redex), after);
}

function envPanel(bindings: [string, string][]): HTMLElement {
  const items = bindings.map(([name, value]) => html("span", {}, `${name}: ${value}`));
  return html("div", { class: "env" }, items);
}

function branchesPanel({ branches, moreBranches }: Frame): Child {
  if (!branches?.length) return undefined;
  const items = branches.map(({ line, chosen }) => html("li", { class: classes({ chosen }) }, line));
  const more = !!moreBranches && html("li", { class: "more" }, `and ${moreBranches} more`);
  return html(
    "div",
    { class: "strip" },
    html("h2", {}, `${branches.length + (moreBranches ?? 0)} alive`),
    html("ul", { class: "branches", tabindex: 0, "aria-label": "Live branches" }, items, more),
  );
}

/** `frames` has holes where the run has not been fetched. */
export function scenePanels(frames: Frame[], step: number): Child[] {
  const frame = frames[step];
  if (!frame) return [];
  const panels = [
    frame.strips?.[0]?.role === "cells" && rowsPanel(frames, step),
    frame.grid && gridPanel(frame.grid, frames),
    frame.tree && treePanel(frame.tree, frames.at(-1)?.tree),
    ...stripPanels(frame.strips ?? []),
    frame.term && termPanel(frame.term),
    frame.rule && html("div", { class: "rule" }, "next rule: ", html("b", {}, frame.rule)),
    frame.env && envPanel(frame.env),
  ].filter(Boolean);
  return [panels.length ? panels : termPanel([frame.line, "", ""]), branchesPanel(frame)];
}
