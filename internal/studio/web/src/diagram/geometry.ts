// Points, boxes and lines on the plane, with y growing downwards.

import type { Box, Point } from "../protocol";

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Point, by: number): Point => [a[0] * by, a[1] * by];
export const between = (a: Point, b: Point, t = 0.5): Point => plus(a, times(minus(b, a), t));
export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const towards = (angle: number): Point => [Math.cos(angle), Math.sin(angle)];
export const rounded = (a: Point): Point => [Math.round(a[0]), Math.round(a[1])];

/** The direction from a to b, of length 1. */
export function direction(a: Point, b: Point): Point {
  const length = distance(a, b);
  return length ? times(minus(b, a), 1 / length) : [1, 0];
}

/** A quarter turn to the left, as seen on the screen. */
export const leftOf = ([x, y]: Point): Point => [y, -x];

export const boxAround = ([x, y]: Point, [w, h]: Point): Box => [x - w / 2, y - h / 2, w, h];
export const centreOf = ([x, y, w, h]: Box): Point => [x + w / 2, y + h / 2];
export const grown = ([x, y, w, h]: Box, by: number): Box => [x - by, y - by, w + 2 * by, h + 2 * by];

export function overlap(a: Box, b: Box): boolean {
  return a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
}

/** The least box around some boxes, of which there must be one. */
export function union(boxes: Box[]): Box {
  const left = Math.min(...boxes.map((box) => box[0]));
  const top = Math.min(...boxes.map((box) => box[1]));
  const right = Math.max(...boxes.map((box) => box[0] + box[2]));
  const bottom = Math.max(...boxes.map((box) => box[1] + box[3]));
  return [left, top, right - left, bottom - top];
}

/** Positive if c is on one side of the line through a and b, and negative on the other. */
function side(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function segmentsCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

export function distanceToSegment(p: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const along = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  const t = Math.max(0, Math.min(1, along));
  return Math.sqrt((a[0] + t * dx - p[0]) ** 2 + (a[1] + t * dy - p[1]) ** 2);
}

/** Whether a line through some points enters a box. */
export function lineEnters(points: Point[], [left, top, width, height]: Box): boolean {
  for (let i = 1; i < points.length; i++) {
    const a = points[i - 1];
    const b = points[i];
    if (Math.max(a[0], b[0]) < left || Math.min(a[0], b[0]) > left + width) continue;
    if (Math.max(a[1], b[1]) < top || Math.min(a[1], b[1]) > top + height) continue;
    // The segment is near the box, and misses it only if all the corners are on one side.
    const reach = (Math.abs(b[0] - a[0]) * height + Math.abs(b[1] - a[1]) * width) / 2;
    if (Math.abs(side(a, b, [left + width / 2, top + height / 2])) <= reach) return true;
  }
  return false;
}

export function linesCross(a: Point[], b: Point[]): boolean {
  for (let i = 1; i < a.length; i++) {
    for (let j = 1; j < b.length; j++) {
      if (segmentsCross(a[i - 1], a[i], b[j - 1], b[j])) return true;
    }
  }
  return false;
}

/** A cubic Bézier curve. */
export type Curve = [Point, Point, Point, Point];

export function pointOn([a, b, c, d]: Curve, t: number): Point {
  const u = 1 - t;
  const at = (i: 0 | 1) => u * u * u * a[i] + 3 * u * u * t * b[i] + 3 * u * t * t * c[i] + t * t * t * d[i];
  return [at(0), at(1)];
}
