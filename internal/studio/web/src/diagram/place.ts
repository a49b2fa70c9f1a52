// Where states go, when the author has not said.
//
// This is stress majorization (Gansner, Koren and North): states move until their distances
// on the page are as near as can be to their distances along arrows. It suits nearly
// straight arrows, and it can leave some states where they are. Several starts are tried,
// and the least tangled result is kept. The same graph always gets the same places.

import type { Graph, Point } from "../protocol";
import { distance, distanceToSegment, plus, rounded, segmentsCross } from "./geometry";
import { labelSize, radiiOf } from "./measure";
import { polish, separate } from "./polish";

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
    // The first start is in columns by distance from a state. The second is the same in one
    // line, where it stays, as suits a chain. The rest are random.
    const at = graph.states.map((_, i): Point => {
      const x = start < 2 ? wanted[0][i] + random() : random() * 600;
      const y = start === 1 ? 0 : random() * 600 - 300;
      return fixed[i] ?? plus(centre, [x, y]);
    });
    relax(at, free, wanted);
    const cost = tangle(graph, at, wanted);
    if (cost < least) [best, least] = [at, cost];
  }
  return (free.length === count ? polish(graph, best) : separate(graph, best, free)).map(rounded);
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
    const length = room[from] + room[to] + 56 + Math.max(width * 0.9, height, 40);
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
  const widest = Math.max(...wanted.map((row) => Math.max(...row.filter(Number.isFinite))));
  const apart = 100 + 45 * Math.sqrt(states.length) + widest / 2;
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
