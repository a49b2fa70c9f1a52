// The part of a graph that is shown: all of it, or of a large one what is near the current state.

import type { Graph } from "../protocol";

const NEIGHBOURS = 14;
/** Routing is quadratic in the arrows. */
const MOST_ARROWS = 400;

/** A graph of its own, with the indexes that its states and arrows have in the whole. */
export interface Part extends Graph {
  stateIds: number[];
  arrowIds: number[];
  /** The states, by their indexes in the whole, that have arrows which are left out. */
  open: Set<number>;
}

export function partOf(graph: Graph, mostStates: number, centre: number[]): Part {
  const whole = graph.states.length <= mostStates && graph.arrows.length <= MOST_ARROWS;
  const stateIds = whole ? [...graph.states.keys()] : neighbourhood(graph, centre);
  const index = new Map(stateIds.map((id, i) => [id, i]));
  const part: Part = {
    states: stateIds.map((id) => graph.states[id]),
    arrows: [],
    stateIds,
    arrowIds: [],
    open: new Set(),
  };
  graph.arrows.forEach((arrow, id) => {
    const from = index.get(arrow.from);
    const to = index.get(arrow.to);
    if (from === undefined || to === undefined) {
      part.open.add(arrow.from).add(arrow.to);
      return;
    }
    part.arrows.push({ ...arrow, from, to });
    part.arrowIds.push(id);
  });
  return part;
}

/** Whether a part has as many of some states as a new part would. */
export function covers(part: Part, states: number[]): boolean {
  return states.slice(0, NEIGHBOURS).every((id) => part.stateIds.includes(id));
}

/** The states nearest to some, or else to the start, along arrows either way. */
function neighbourhood({ states, arrows }: Graph, centre: number[]): number[] {
  const near = states.map((): number[] => []);
  for (const { from, to } of arrows) near[from].push(to);
  for (const { from, to } of arrows) near[to].push(from);
  const start = states.findIndex((state) => state.start);
  const found = new Set(centre.length ? centre.slice(0, NEIGHBOURS) : [Math.max(0, start)]);
  for (const state of found) {
    for (const other of near[state]) {
      if (found.size < NEIGHBOURS) found.add(other);
    }
  }
  return [...found].sort((a, b) => a - b);
}
