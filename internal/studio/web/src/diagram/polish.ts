// Makes placed states look as a person would set them: read from the left, wide, and in rows.

import type { Graph, Point } from "../protocol";
import { direction, distance, minus, plus, times, towards } from "./geometry";
import { radiiOf } from "./measure";

/** Screens and labels are wider than they are tall. */
const STRETCH: Point = [1.08, 0.8];
/** States whose heights or columns differ by less than this are lined up. */
const NEARLY = 24;
/** The least room between two states, for an arrow and a short label. */
const GAP = 44;
const MOST_SPREAD = 1.7;
const MARGIN = 80;

export function polish(graph: Graph, at: Point[]): Point[] {
  const wide = turnToRead(graph, at).map(([x, y]): Point => [x * STRETCH[0], y * STRETCH[1]]);
  const placed = separate(graph, lineUp(spread(graph, wide)), [...at.keys()]);
  return placed.map((p) => plus(minus(p, cornerOf(placed)), [MARGIN, MARGIN]));
}

function cornerOf(at: Point[]): Point {
  return [Math.min(...at.map((p) => p[0])), Math.min(...at.map((p) => p[1]))];
}

/** Turns a drawing to be low, with level arrows where it can and its start at the left. */
function turnToRead({ states, arrows }: Graph, at: Point[]): Point[] {
  const start = states.findIndex((state) => state.start);
  let best = at;
  let least = Infinity;
  for (let degrees = 0; degrees < 360; degrees++) {
    const [cos, sin] = towards((degrees * Math.PI) / 180);
    const turned = at.map(([x, y]): Point => [x * cos - y * sin, x * sin + y * cos]);
    const [left, top] = cornerOf(turned);
    const height = Math.max(...turned.map((p) => p[1])) - top;
    const level = arrows.filter((arrow) => Math.abs(turned[arrow.from][1] - turned[arrow.to][1]) < 2).length;
    const cost = height + 0.6 * (turned[Math.max(0, start)][0] - left) - 12 * level;
    if (cost < least) [best, least] = [turned, cost];
  }
  return best;
}

/** Enlarges a crowded drawing until its nearest states have room. */
function spread({ states }: Graph, at: Point[]): Point[] {
  const radii = states.map((state) => radiiOf(state)[0]);
  let factor = 1;
  at.forEach((p, i) => {
    for (let j = 0; j < i; j++) factor = Math.max(factor, (radii[i] + radii[j] + GAP) / distance(p, at[j]));
  });
  return at.map((p) => times(p, Math.min(factor, MOST_SPREAD)));
}

function lineUp(at: Point[]): Point[] {
  const lined: Point[] = [];
  for (const p of at) {
    const along = (axis: 0 | 1) => lined.find((other) => Math.abs(other[axis] - p[axis]) < NEARLY)?.[axis] ?? p[axis];
    lined.push([along(0), along(1)]);
  }
  return lined;
}

/** Pushes each free state away from any that it touches, until none does. */
export function separate({ states }: Graph, at: Point[], free: number[]): Point[] {
  const MOST_ROUNDS = 100;
  const radii = states.map((state) => radiiOf(state)[0]);
  const apart = [...at];
  let moved = true;
  for (let round = 0; moved && round < MOST_ROUNDS; round++) {
    moved = false;
    for (const i of free) {
      apart.forEach((other, j) => {
        const lack = radii[i] + radii[j] + GAP / 2 - distance(other, apart[i]);
        if (j === i || lack <= 0) return;
        apart[i] = plus(apart[i], times(direction(other, apart[i]), lack + 1));
        moved = true;
      });
    }
  }
  return apart;
}
