// Panning and zooming, by drag, wheel and pinch.

import type { Box, Point } from "../protocol";
import { rem } from "../ui/dom";
import { between, centreOf, distance, minus, plus, times } from "./geometry";

const LEAST_SCALE = 0.08;
const MOST_SCALE = 4;
/** Below this a drawing cannot be read, so a run is followed at this scale instead. */
const LEGIBLE = 0.6;

export class Viewport {
  /** Whether the view keeps fitting the drawing, as it does until the user moves it. */
  fitting = true;
  private centre: Point = [300, 160];
  private scale = 1;
  private content: Box | undefined;
  /** The pointers that are down and that nothing else has claimed, on the screen. */
  private readonly pointers = new Map<number, Point>();

  constructor(private readonly canvas: SVGSVGElement) {
    new ResizeObserver(() => this.update()).observe(canvas);
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.addEventListener("pointermove", (event) => this.drag(event));
    canvas.addEventListener("lostpointercapture", (event) => this.pointers.delete(event.pointerId));
  }

  /** Lets a pointer that has gone down pan the view, or pinch it with another. */
  grab(event: PointerEvent): void {
    this.canvas.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, [event.clientX, event.clientY]);
  }

  /** The point of the drawing that is at a point of the screen. */
  toDrawing(screen: Point): Point {
    return plus(this.centre, times(minus(screen, centreOf(this.room())), 1 / this.scale));
  }

  /** Where a point of the drawing is, from the corner of the canvas. */
  toCanvas(point: Point): Point {
    const [, , width, height] = this.room();
    return plus([width / 2, height / 2], times(minus(point, this.centre), this.scale));
  }

  get middle(): Point {
    return this.centre;
  }

  setContent(content: Box | undefined): void {
    this.content = content;
    this.update();
  }

  fit(): void {
    this.fitting = true;
    this.update();
  }

  zoom(factor: number, about: Point = this.centre): void {
    const scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, this.scale * factor));
    this.centre = between(about, this.centre, this.scale / scale);
    this.scale = scale;
    this.fitting = false;
    this.update();
  }

  pan(by: Point): void {
    this.centre = plus(this.centre, times(by, 1 / this.scale));
    this.fitting = false;
    this.update();
  }

  /** Brings a point into view if it is near the edge. */
  reveal(point: Point): void {
    const [, , width, height] = this.room();
    const [x, y] = minus(this.toCanvas(point), [width / 2, height / 2]);
    if (this.fitting || !width) return;
    this.pan([Math.abs(x) > width * 0.42 ? x : 0, Math.abs(y) > height * 0.42 ? y : 0]);
  }

  /** Keeps the current state of a run in view, and large enough to read. */
  follow(point: Point): void {
    if (this.fitting && this.scale < LEGIBLE && this.room()[2]) this.zoom(LEGIBLE / this.scale, point);
    this.reveal(point);
  }

  private room(): Box {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return [left, top, width, height];
  }

  private update(): void {
    const [, , width, height] = this.room();
    if (!width || !height) return;
    if (this.fitting) {
      const largest = this.content ? rem() / 11 : rem() / 14;
      const content = this.content ?? [300, 160, 0, 0];
      this.scale = Math.min(largest, width / content[2], height / content[3]);
      this.centre = centreOf(content);
    }
    const size = times([width, height], 1 / this.scale);
    this.canvas.setAttribute("viewBox", [...minus(this.centre, times(size, 0.5)), ...size].join(" "));
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns of the wheel with the control key.
    const turn = Math.max(-100, Math.min(100, event.deltaY * (event.ctrlKey ? 5 : 1)));
    this.zoom(Math.exp(-turn / 500), this.toDrawing([event.clientX, event.clientY]));
  }

  private drag(event: PointerEvent): void {
    const before = this.pointers.get(event.pointerId);
    const now: Point = [event.clientX, event.clientY];
    if (!before || distance(before, now) < 2) return;
    const other = [...this.pointers.values()].find((pointer) => pointer !== before);
    this.pointers.set(event.pointerId, now);
    if (other) this.zoom(distance(now, other) / (distance(before, other) || 1), this.toDrawing(between(now, other)));
    this.pan(times(minus(before, now), other ? 0.5 : 1));
  }
}
