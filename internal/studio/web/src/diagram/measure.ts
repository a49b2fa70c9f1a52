// The sizes of states and labels. Their font has a fixed width, so nothing needs the page.

import type { Arrow, Point, State } from "../protocol";

export const FONT_SIZE = 14;
export const LINE_HEIGHT = 17;
const LETTER = 8.5;
const LEAST_RADIUS = 24;

/** These keep one wild name or rulebook from swamping the picture. */
const LONGEST_TEXT = 60;
const MOST_LINES = 12;
const SYMBOLS_A_LINE = 8;

export function shown(text: string): string {
  if (text === " ") return "␣";
  const letters = [...text.replace(/\p{Cc}/gu, "�")];
  return letters.length > LONGEST_TEXT ? `${letters.slice(0, LONGEST_TEXT).join("")}…` : letters.join("");
}

const widthOf = (text: string) => [...text].length * LETTER;

/** The two radii of a state's ellipse, which is a circle unless its name is long. */
export function radiiOf(state: State): Point {
  const text = Math.max(widthOf(shown(state.name)), widthOf(shown(state.note ?? "")));
  const across = Math.max(LEAST_RADIUS + (state.note ? 6 : 0), text / 2 + (state.note ? 16 : 12));
  return [across, Math.min(across, 34)];
}

/** The point of an ellipse's rim that is in some direction from its centre. */
export function rim(centre: Point, [rx, ry]: Point, [dx, dy]: Point): Point {
  const reach = 1 / Math.hypot(dx / rx, dy / ry);
  return [centre[0] + dx * reach, centre[1] + dy * reach];
}

export type Label = Arrow["labels"][number];

/** An arrow's labels as they are set: bare symbols share lines, and anything longer has its own. */
export function linesOf(arrow: Arrow): Label[] {
  const labels = arrow.labels.map(({ text, rules }) => ({ text: shown(text), rules: rules ?? [] }));
  const size = labels.some((label) => /[ ,]/.test(label.text)) ? 1 : SYMBOLS_A_LINE;
  const lines: Label[] = [];
  for (let i = 0; i < labels.length; i += size) {
    const some = labels.slice(i, i + size);
    lines.push({ text: some.map((label) => label.text).join(", "), rules: some.flatMap((label) => label.rules) });
  }
  if (lines.length <= MOST_LINES) return lines;
  const rest = lines.splice(MOST_LINES - 1);
  return [...lines, { text: `… ${rest.length} more`, rules: rest.flatMap((line) => line.rules) }];
}

export function labelSize(arrow: Arrow): Point {
  const lines = linesOf(arrow);
  return [Math.max(0, ...lines.map((line) => widthOf(line.text))) + 2, lines.length * LINE_HEIGHT];
}
