// The ways that arrows take between placed states, and where their labels go.
//
// Each arrow has a few shapes to choose from, and each shape a few places for the label.
// Arrows take turns to choose what costs least beside the others. A line through a label
// or a state costs most, a crossing little, and a bend less still.

import type { Arrow, Box, Graph, Point } from "../protocol";
import {
  between,
  boxAround,
  type Curve,
  direction,
  distance,
  grown,
  leftOf,
  lineEnters,
  linesCross,
  minus,
  overlap,
  plus,
  pointOn,
  times,
  towards,
  union,
} from "./geometry";
import { labelSize, radiiOf, rim } from "./measure";

export interface Route {
  curve: Curve;
  /** Points along the curve, and the box around them. */
  line: Point[];
  extent: Box;
  label: Box;
}

/** A place for a label: beside a point of the curve, in some direction. */
interface Berth {
  beside: Point;
  outward: Point;
  cost: number;
}

interface Shape {
  curve: Curve;
  berths: Berth[];
  cost: number;
}

const COST = { throughState: 600, overLabel: 400, alongside: 120, nearLabel: 8, crossing: 25 };
/** How far to the left of straight the middle of an arrow may be. */
const BENDS = [0, 17, -17, 38, -38, 62, -62, 95, -95, 140, -140];
/** Where a loop may stand, in degrees clockwise from the right, best first. */
const LOOPS = [270, 90, 0, 180, 315, 225, 45, 135, 292, 248, 68, 112, 338, 202, 22, 158];
const SEGMENTS = 10;
const LABEL_GAP = 4;
export const START_ARROW = 34;

/** Routes every arrow, but for those that have a route in `kept`. */
export function route(graph: Graph, at: Point[], kept: (Route | undefined)[] = []): Route[] {
  const radii = graph.states.map(radiiOf);
  const states = radii.map((r, i) => boxAround(at[i], times(r, 2)));
  const starts = states.flatMap(([left], i): Box[] =>
    graph.states[i].start ? [[left - START_ARROW, at[i][1] - 6, START_ARROW - 2, 12]] : [],
  );
  const joined = new Set(graph.arrows.map(({ from, to }) => `${from} ${to}`));
  const shapesOf = ({ from, to }: Arrow) =>
    from === to
      ? loops(at[from], radii[from])
      : bows(at[from], radii[from], at[to], radii[to], joined.has(`${to} ${from}`));
  const open = [...graph.arrows.keys()].filter((i) => !kept[i]);
  const shapes = new Map(open.map((i) => [i, shapesOf(graph.arrows[i])]));
  const routes = graph.arrows.map((_, i) => kept[i]);
  const rounds = open.length > 150 ? 2 : 4;
  for (let round = 0; round < rounds; round++) {
    for (const [i, choices] of shapes) {
      const { from, to } = graph.arrows[i];
      const others = routes.filter((other, j): other is Route => j !== i && other !== undefined);
      const avoided = [...states.filter((_, j) => j !== from && j !== to), ...starts];
      routes[i] = choose(choices, labelSize(graph.arrows[i]), others, avoided, [states[from], states[to]]);
    }
  }
  return routes as Route[];
}

function bows(from: Point, fromRadii: Point, to: Point, toRadii: Point, hasOpposite: boolean): Shape[] {
  const left = leftOf(direction(from, to));
  return BENDS.filter((bend) => !hasOpposite || bend !== 0).map((bend) => {
    const control = plus(between(from, to), times(left, 2 * bend));
    const first = rim(from, fromRadii, direction(from, control));
    const last = rim(to, toRadii, direction(to, control));
    const curve: Curve = [first, between(first, control, 2 / 3), between(last, control, 2 / 3), last];
    if (!bend) curve.splice(1, 2, between(first, last, 1 / 3), between(first, last, 2 / 3));
    // A label belongs on the outside of a bend, and above a straight arrow.
    const outside = bend ? Math.sign(bend) : -Math.sign(left[1]) || 1;
    const berths = [0.5, 0.38, 0.62, 0.26, 0.74].flatMap((t) => {
      const normal = leftOf(direction(pointOn(curve, t - 0.01), pointOn(curve, t + 0.01)));
      const cost = Math.abs(t - 0.5) * 30;
      return [
        { beside: pointOn(curve, t), outward: times(normal, outside), cost },
        { beside: pointOn(curve, t), outward: times(normal, -outside), cost: cost + (bend ? 10 : 2) },
      ];
    });
    // Two opposite arrows that both keep left stay apart.
    return { curve, berths, cost: (bend ? 10 : 0) + Math.abs(bend) / 2.5 + (hasOpposite && bend < 0 ? 20 : 0) };
  });
}

function loops(centre: Point, radii: Point): Shape[] {
  const SPREAD = 0.42;
  const REACH = 46;
  return LOOPS.map((degrees, rank) => {
    const angle = (degrees * Math.PI) / 180;
    const outward = towards(angle);
    const foot = (turn: number) => rim(centre, radii, towards(angle + turn));
    const control = (turn: number) => plus(foot(turn), times(towards(angle + turn), REACH));
    const curve: Curve = [foot(-SPREAD), control(-SPREAD), control(SPREAD), foot(SPREAD)];
    return { curve, berths: [{ beside: pointOn(curve, 0.5), outward, cost: 0 }], cost: rank };
  });
}

/** The box of a label whose nearest edge or corner is just clear of the curve. */
function moor({ beside, outward }: Berth, size: Point): Box {
  const reach = (Math.abs(outward[0]) * size[0] + Math.abs(outward[1]) * size[1]) / 2;
  // The corner that faces the curve slides along it, until it is beside the point.
  const along = leftOf(outward);
  const corner: Point = [(-Math.sign(outward[0]) * size[0]) / 2, (-Math.sign(outward[1]) * size[1]) / 2];
  const slant = Math.min(1, 3 * Math.abs(outward[0] * outward[1]));
  const slide = times(along, slant * (corner[0] * along[0] + corner[1] * along[1]));
  return boxAround(minus(plus(beside, times(outward, reach + LABEL_GAP)), slide), size);
}

/** `avoided` are the boxes to keep clear of, and `ends` those of the arrow's own states. */
function choose(shapes: Shape[], size: Point, others: Route[], avoided: Box[], ends: Box[]): Route {
  let best: Route | undefined;
  let least = Infinity;
  for (const { curve, berths, cost } of shapes) {
    if (cost >= least) continue;
    const line = Array.from({ length: SEGMENTS + 1 }, (_, i) => pointOn(curve, i / SEGMENTS));
    const extent = grown(union(line.map((p) => boxAround(p, [0, 0]))), 1);
    const shapeCost = cost + lineCost(line, extent, others, avoided);
    for (const berth of berths) {
      if (shapeCost + berth.cost >= least) continue;
      const label = moor(berth, size);
      const own = lineEnters(line, label) ? COST.overLabel : 0;
      const total = shapeCost + berth.cost + own + labelCost(label, others, [...avoided, ...ends]);
      if (total >= least) continue;
      least = total;
      best = { curve, line, extent, label };
    }
  }
  return best as Route;
}

function lineCost(line: Point[], extent: Box, others: Route[], avoided: Box[]): number {
  let cost = 0;
  for (const box of avoided) {
    if (overlap(extent, box) && lineEnters(line, grown(box, 3))) cost += COST.throughState;
  }
  for (const other of others) {
    if (overlap(extent, other.label) && lineEnters(line, grown(other.label, 2))) cost += COST.overLabel;
    if (!overlap(grown(extent, 8), other.extent)) continue;
    if (linesCross(line, other.line)) cost += COST.crossing;
    if (distance(line[SEGMENTS / 2], other.line[SEGMENTS / 2]) < 14) cost += COST.alongside;
    // An arrowhead should not land on the end of another arrow.
    if (distance(line[SEGMENTS], other.line[SEGMENTS]) < 9) cost += COST.crossing;
  }
  return cost;
}

function labelCost(label: Box, others: Route[], boxes: Box[]): number {
  let cost = COST.throughState * boxes.filter((box) => overlap(label, box)).length;
  const close = grown(label, 2);
  const near = grown(label, 10);
  for (const other of others) {
    if (overlap(near, other.label)) cost += overlap(close, other.label) ? COST.overLabel : COST.nearLabel;
    if (!overlap(near, other.extent) || !lineEnters(other.line, near)) continue;
    cost += lineEnters(other.line, close) ? COST.overLabel : COST.nearLabel;
  }
  return cost;
}
