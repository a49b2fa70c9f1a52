// Cells on a plane: Life, a Turing machine's grid, and the rows so far of an elementary automaton.

import { union } from "../diagram/geometry";
import type { Box, Frame, Grid } from "../protocol";
import { svg } from "../ui/dom";
import { picture } from "./picture";

/** In cells. Past that the view follows the pattern instead of holding still. */
const WIDEST_PLANE = 120;
const WIDEST_RULED = 80;
const ROWS_SHOWN = 100;
/** How many of a run's first frames decide the part of the plane that is shown. */
const FRAMES_SURVEYED = 400;

const square = (x: number, y: number, size: number) =>
  `M${x + (1 - size) / 2} ${y + (1 - size) / 2}h${size}v${size}h-${size}z`;

function rulings([left, top, width, height]: Box): SVGElement {
  let lines = `M${left} ${top}h${width}v${height}h-${width}z`;
  if (Math.max(width, height) <= WIDEST_RULED) {
    for (let x = 1; x < width; x++) lines += `M${left + x} ${top}v${height}`;
    for (let y = 1; y < height; y++) lines += `M${left} ${top + y}h${width}`;
  }
  return svg("path", { class: "ruled", d: lines });
}

/** Shapes are drawn from the box's corner, since places on the plane can be too large for SVG. */
export function gridPanel(grid: Grid, frames: Frame[]): SVGElement {
  const boxes = frames.slice(0, FRAMES_SURVEYED).flatMap((frame) => (frame.grid ? [frame.grid.box] : []));
  let box = union([grid.box, ...boxes, [0, 0, 1, 1] as Box].filter((some) => some[2] > 0));
  if (Math.max(box[2], box[3]) > WIDEST_PLANE) box = grid.box;
  const left = box[0] - 1;
  const top = box[1] - 1;
  const whole: Box = [0, 0, box[2] + 2, box[3] + 2];
  const shapes = [rulings(whole)];
  if (grid.head) shapes.push(svg("path", { class: "head", d: square(grid.head[0] - left, grid.head[1] - top, 1) }));
  let live = "";
  for (let i = 0; i < grid.cells.length; i += 2) {
    const x = grid.cells[i] - left;
    const y = grid.cells[i + 1] - top;
    const symbol = grid.symbols?.[i / 2];
    if (symbol === undefined) live += square(x, y, 0.88);
    else
      shapes.push(svg("text", { x: x + 0.5, y: y + 0.5, "font-size": 0.7 / Math.max(1, symbol.length / 2) }, symbol));
  }
  return picture("grid of cells", whole, 2.4, shapes, svg("path", { class: "live", d: live }));
}

export function rowsPanel(frames: Frame[], step: number): SVGElement | undefined {
  const rowAt = (i: number) => frames[i]?.strips?.[0];
  const first = Math.max(0, step - ROWS_SHOWN + 1);
  const last = Math.max(step, Math.min(frames.length, ROWS_SHOWN) - 1);
  const widest = rowAt(last) ?? rowAt(step);
  if (!widest) return undefined;
  const paths = { live: "", now: "" };
  for (let i = first; i <= step; i++) {
    const row = rowAt(i);
    row?.cells.forEach((cell, x) => {
      if (cell === "1") paths[i === step ? "now" : "live"] += square(row.first - widest.first + x, i - first, 0.92);
    });
  }
  const box: Box = [0, 0, Math.max(1, widest.cells.length), last - first + 1];
  const shapes = Object.entries(paths).map(([name, d]) => svg("path", { class: name, d }));
  return picture("rows of cells, the latest at the bottom", box, 2, rulings(box), shapes);
}
