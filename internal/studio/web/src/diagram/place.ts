// Where states go, when the author has not said.
//
// This is stress majorization (Gansner, Koren and North): states move until their distances
// on the page are as near as can be to their distances along arrows. It suits nearly
// straight arrows, and it can leave some states where they are. Several starts are tried,
// and the least tangled result is kept. The same graph always gets the same places.

import type { Graph, Point } from "../protocol";
import { distance, distanceToSegment, minus, plus, rounded, segmentsCross, times, towards } from "./geometry";
import { labelSize, radiiOf } from "./measure";

const ROUNDS = 80;
const MOST_STARTS = 24;
/** Bounds starts × states², so that a large machine is placed as quickly as a small one. */
const EFFORT = 8000;

/** Gives a place to every state. Those that have one in `fixed` keep it. */
export function place(graph: Graph, fixed: (Point | undefined)[] = []): Point[] {
  const count = graph.states.length;
  const free = graph.states.map((_, i) => i).filter((i) => !fixed[i]);
  if (!free.length) return fixed as Point[];
  const wanted = wantedDistances(graph);
  const random = randomNumbers();
  const centre = fixed.find((at) => at) ?? [0, 0];
  let best: Point[] = [];
  let least = Infinity;
  for (let start = 0; start < Math.min(MOST_STARTS, EFFORT / count ** 2); start++) {
    // Columns by distance from the first state are a good start, and the rest are random.
    const at = graph.states.map((_, i): Point => {
      const x = start ? random() * 600 : wanted[0][i];
      return fixed[i] ?? plus(centre, [x, random() * 600 - 300]);
    });
    relax(at, free, wanted);
    const cost = tangle(graph, at, wanted);
    if (cost < least) [best, least] = [at, cost];
  }
  return (free.length === count ? turnToRead(graph, best) : best).map(rounded);
}

/** Park and Miller's generator, from a fixed seed. */
function randomNumbers(): () => number {
  let seed = 12345;
  return () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
}

/** The shortest distances between states, where each arrow is long enough for its label. */
function wantedDistances({ states, arrows }: Graph): number[][] {
  const wanted = states.map((_, i) => states.map((_, j) => (i === j ? 0 : Infinity)));
  const room = states.map((state) => radiiOf(state)[0]);
  for (const arrow of arrows) {
    const [width, height] = labelSize(arrow);
    room[arrow.from] += arrow.from === arrow.to ? Math.min(width, 120) / 8 + height / 5 : 1.5;
  }
  for (const arrow of arrows) {
    const { from, to } = arrow;
    if (from === to) continue;
    const [width, height] = labelSize(arrow);
    const length = room[from] + room[to] + 56 + Math.max(width * 0.9, height);
    const other = Number.isFinite(wanted[from][to]) ? wanted[from][to] : 0;
    wanted[from][to] = Math.max(length, other);
    wanted[to][from] = wanted[from][to];
  }
  // Floyd and Warshall's algorithm.
  wanted.forEach((via, k) => {
    for (const row of wanted) {
      for (let j = 0; j < row.length; j++) row[j] = Math.min(row[j], row[k] + via[j]);
    }
  });
  // Parts that no arrow joins stand a little apart.
  const apart = 160 + Math.max(...wanted.map((row) => Math.max(...row.filter(Number.isFinite)))) / 2;
  return wanted.map((row) => row.map((length) => (Number.isFinite(length) ? length : apart)));
}

/** Moves each free state in turn to the weighted mean of where the others would have it. */
function relax(at: Point[], free: number[], wanted: number[][]): void {
  for (let round = 0; round < ROUNDS && at.length > 1; round++) {
    for (const i of free) {
      let x = 0;
      let y = 0;
      let total = 0;
      for (let j = 0; j < at.length; j++) {
        if (j === i) continue;
        const weight = 1 / wanted[i][j] ** 2;
        const stretch = wanted[i][j] / (distance(at[i], at[j]) || 1);
        x += weight * (at[j][0] + stretch * (at[i][0] - at[j][0]));
        y += weight * (at[j][1] + stretch * (at[i][1] - at[j][1]));
        total += weight;
      }
      at[i] = [x / total, y / total];
    }
  }
}

/** Counts crossings and arrows that run through states, with the stress to break ties. */
function tangle({ arrows }: Graph, at: Point[], wanted: number[][]): number {
  let cost = 0;
  for (const { from, to } of arrows) {
    if (from === to) continue;
    for (const other of arrows) {
      if (segmentsCross(at[from], at[to], at[other.from], at[other.to])) cost += 0.25;
    }
    cost += at.filter((p, i) => i !== from && i !== to && distanceToSegment(p, at[from], at[to]) < 40).length;
  }
  at.forEach((p, i) => {
    for (let j = 0; j < i; j++) cost += (distance(p, at[j]) / wanted[i][j] - 1) ** 2;
  });
  return cost;
}

/** Turns a drawing to be wide, with level arrows where it can and its start at the left. */
function turnToRead({ states, arrows }: Graph, at: Point[]): Point[] {
  const MARGIN = 80;
  const start = Math.max(
    0,
    states.findIndex((state) => state.start),
  );
  let best = at;
  let least = Infinity;
  for (let degrees = 0; degrees < 360; degrees++) {
    const [cos, sin] = towards((degrees * Math.PI) / 180);
    const turned = at.map(([x, y]): Point => [x * cos - y * sin, x * sin + y * cos]);
    const corner: Point = [Math.min(...turned.map((p) => p[0])), Math.min(...turned.map((p) => p[1]))];
    const height = Math.max(...turned.map((p) => p[1])) - corner[1];
    const level = arrows.filter((arrow) => Math.abs(turned[arrow.from][1] - turned[arrow.to][1]) < 2).length;
    const cost = height + 0.6 * (turned[start][0] - corner[0]) - 12 * level;
    if (cost >= least) continue;
    least = cost;
    best = turned.map((p) => plus(minus(p, corner), times([1, 1], MARGIN)));
  }
  return best;
}
