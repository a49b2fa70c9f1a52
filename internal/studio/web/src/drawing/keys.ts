// Drawing by keyboard. Tab goes from one state or arrow to the next, and so selects it.

import { plus, times } from "../diagram/geometry";
import type { Point } from "../protocol";
import type { Drawing } from "./drawing";

const NUDGE = 20;
const PAN = 60;
const DIRECTIONS: Record<string, Point> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, -1],
  arrowdown: [0, 1],
};

/** What a key does now, if anything. */
function commandFor(drawing: Drawing, key: string): (() => unknown) | undefined {
  const { actions, diagram, selected } = drawing;
  const direction = DIRECTIONS[key];
  const commands: Record<string, () => unknown> = {
    "+": () => diagram.viewport.zoom(1.25),
    "-": () => diagram.viewport.zoom(0.8),
    "0": () => diagram.viewport.fit(),
  };
  if (!drawing.enabled) return commands[key];
  commands.n = () => actions.addState();
  commands.t = () => actions.tidy();
  commands.escape = () => drawing.select(undefined);
  if (selected) {
    commands.enter = () => actions.relabel(selected);
    commands.delete = () => actions.remove(selected);
    commands.backspace = commands.delete;
  }
  if (selected && "state" in selected) {
    const { state } = selected;
    commands.s = () => actions.setStart(state);
    commands.f = () => actions.toggleAccept(state);
    commands.a = () => drawing.pickEnd(state);
    if (drawing.origin !== undefined) commands.enter = commands.a;
    if (direction) return () => nudge(drawing, state, direction);
  }
  return commands[key];
}

function nudge({ actions, diagram }: Drawing, state: string, direction: Point): void {
  const index = actions.indexOf(state);
  const to = plus(diagram.places[index], times(direction, NUDGE));
  diagram.viewport.fitting = false;
  diagram.move(index, to);
  actions.move(state, to);
}

export function handleKey(drawing: Drawing, event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const pans = event.shiftKey && DIRECTIONS[key];
  const command = pans ? () => drawing.diagram.viewport.pan(times(pans, PAN)) : commandFor(drawing, key);
  if (!command) return;
  event.preventDefault();
  command();
}
