// States and arrows as SVG.

import type { Arrow, Point, State } from "../protocol";
import { classes, svg } from "../ui/dom";
import { type Curve, centreOf, direction, leftOf, minus, plus, pointOn, times } from "./geometry";
import { LINE_HEIGHT, linesOf, radiiOf, shown } from "./measure";
import { type Route, START_ARROW } from "./route";

const HEAD = 10;

const coordinates = (...points: Point[]) => points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");

function arrowhead(tip: Point, heading: Point): SVGElement {
  const base = minus(tip, times(heading, HEAD));
  const wing = times(leftOf(heading), HEAD * 0.4);
  return svg("path", { class: "tip", d: `M${coordinates(tip, plus(base, wing), minus(base, wing))}z` });
}

export function straightArrow(from: Point, to: Point): SVGElement[] {
  const heading = direction(from, to);
  const end = minus(to, times(heading, HEAD / 2));
  return [svg("path", { class: "line", d: `M${coordinates(from, end)}` }), arrowhead(to, heading)];
}

export function stateShape(state: State, [x, y]: Point): SVGGElement {
  const [rx, ry] = radiiOf(state);
  return svg(
    "g",
    { class: classes({ node: true, rejecting: state.reject }), transform: `translate(${x} ${y})` },
    state.start && straightArrow([-rx - START_ARROW, 0], [-rx, 0]),
    svg("ellipse", { class: "body", rx, ry }),
    state.accept && svg("ellipse", { class: "ring", rx: rx - 4, ry: ry - 4 }),
    svg("text", { y: state.note ? -8 : 0 }, shown(state.name)),
    state.note && svg("text", { class: "note", y: 10 }, shown(state.note)),
  );
}

export function arrowShape(arrow: Arrow, { curve, label }: Route): SVGGElement {
  const tip = curve[3];
  const heading = direction(pointOn(curve, 0.93), tip);
  // The line stops inside its head, so that the point stays sharp.
  const short: Curve = [curve[0], curve[1], curve[2], minus(tip, times(heading, HEAD / 2))];
  const d = `M${coordinates(short[0])}C${coordinates(...short.slice(1))}`;
  const [left, top, width, height] = label;
  return svg(
    "g",
    { class: "edge" },
    svg("path", { class: "target", d }),
    svg("rect", { class: "target", x: left, y: top, width, height }),
    svg("path", { class: "line", d }),
    arrowhead(tip, heading),
    linesOf(arrow).map(({ text }, i) => svg("text", { x: centreOf(label)[0], y: top + (i + 0.5) * LINE_HEIGHT }, text)),
  );
}
