// Parse trees, which Go has laid out.

import type { TreeNode } from "../protocol";
import { html, svg } from "../ui/dom";
import { picture } from "./picture";

const widthOf = (tree: TreeNode[]) => Math.max(...tree.map((node) => node.x + 5 * node.label.length));
const heightOf = (tree: TreeNode[]) => Math.max(...tree.map((node) => node.y));

/** Draws a tree at the size of the run's last, so that it grows and does not shrink. */
export function treePanel(tree: TreeNode[], final = tree): SVGElement {
  const width = Math.max(widthOf(tree), widthOf(final));
  const height = Math.max(heightOf(tree), heightOf(final));
  const shapes = tree.map(({ label, x, y, parent, leaf }) => [
    parent >= 0 && svg("line", { class: "branch", x1: tree[parent].x, y1: tree[parent].y + 11, x2: x, y2: y - 11 }),
    svg("text", { class: leaf ? "leaf" : undefined, x, y, "font-size": 15 }, label),
  ]);
  return picture("parse tree", [(widthOf(tree) - width) / 2 - 8, -16, width + 24, height + 32], 0.11, shapes);
}

/** Two parses of one word, side by side. */
export function ambiguityPanel(trees: TreeNode[][]): HTMLElement {
  const titles = ["One parse", "Another parse"];
  const figures = trees.map((tree, i) => html("div", {}, html("h2", {}, titles[i]), treePanel(tree)));
  return html("div", { class: "trees" }, figures);
}
