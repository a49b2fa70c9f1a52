// Drawing by mouse, pen and finger.

import { distance, minus, plus } from "../diagram/geometry";
import { straightArrow } from "../diagram/shapes";
import type { Point } from "../protocol";
import { fill, svg } from "../ui/dom";
import type { Item } from "./actions";
import type { Drawing } from "./drawing";

/** A pointer that moves less than this on the screen has tapped, and not dragged. */
const SLOP = 6;
const DOUBLE_TAP = { milliseconds: 450, pixels: 24 };
/** A dragged state lines up with another that is this near. */
const SNAP = 7;

interface Press {
  pointer: number;
  /** Where it went down, on the screen. */
  start: Point;
  item: Item | undefined;
  /** What dragging does. Without it, the view pans. */
  drag?: { state: string; connects: boolean; offset: Point };
  moved: boolean;
}

const screenPoint = (event: PointerEvent): Point => [event.clientX, event.clientY];

export class Gestures {
  /** The arrow that follows the pointer until it is dropped. */
  private readonly draft = svg("g", { class: "edge draft" });
  private press: Press | undefined;
  private lastTap: { at: Point; time: number } | undefined;

  constructor(private readonly drawing: Drawing) {
    const { canvas } = drawing.diagram;
    canvas.append(this.draft);
    canvas.addEventListener("pointerdown", (event) => this.down(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => this.up(event));
    canvas.addEventListener("pointercancel", () => this.cancel());
    // The mouse events that follow a tap would take the focus from a field that it opened.
    canvas.addEventListener("mousedown", (event) => event.preventDefault());
  }

  private down(event: PointerEvent): void {
    const { drawing } = this;
    const { canvas, viewport, places } = drawing.diagram;
    if (event.button > 1) return;
    if (!drawing.enabled || !event.isPrimary || event.button === 1) {
      this.cancel();
      viewport.grab(event);
      return;
    }
    drawing.prompt.close();
    const target = event.target as Element;
    const item = drawing.itemOf(target);
    this.press = { pointer: event.pointerId, start: screenPoint(event), item, moved: false };
    if (!item || !("state" in item)) {
      viewport.grab(event);
      return;
    }
    canvas.setPointerCapture(event.pointerId);
    const connects = drawing.tool === "arrow" || event.shiftKey || target.closest(".handle") !== null;
    const offset = minus(places[drawing.actions.indexOf(item.state)], viewport.toDrawing(screenPoint(event)));
    this.press.drag = { state: item.state, connects, offset };
  }

  private move(event: PointerEvent): void {
    const { press } = this;
    if (press?.pointer !== event.pointerId) return;
    press.moved ||= distance(press.start, screenPoint(event)) > SLOP;
    if (!press.moved || !press.drag) return;
    const { diagram, actions } = this.drawing;
    const index = actions.indexOf(press.drag.state);
    const at = diagram.viewport.toDrawing(screenPoint(event));
    if (index < 0) return;
    diagram.viewport.fitting = false;
    if (press.drag.connects) fill(this.draft, straightArrow(diagram.places[index], at));
    else diagram.move(index, this.snapped(plus(at, press.drag.offset), index));
  }

  private up(event: PointerEvent): void {
    const { press } = this;
    if (press?.pointer !== event.pointerId) return;
    this.press = undefined;
    fill(this.draft);
    const { diagram, actions } = this.drawing;
    if (!press.moved) {
      this.tap(press, event);
    } else if (press.drag?.connects) {
      const target = this.drawing.itemOf(document.elementFromPoint(...screenPoint(event)));
      if (target && "state" in target) actions.connect(press.drag.state, target.state);
    } else if (press.drag) {
      this.drawing.select(press.item);
      actions.move(press.drag.state, diagram.places[actions.indexOf(press.drag.state)]);
    }
  }

  private cancel(): void {
    if (this.press?.moved && this.press.drag) this.drawing.diagram.layOut();
    this.press = undefined;
    fill(this.draft);
  }

  private tap({ item, start, drag }: Press, event: PointerEvent): void {
    const { drawing, lastTap } = this;
    const isSecond =
      lastTap !== undefined &&
      event.timeStamp - lastTap.time < DOUBLE_TAP.milliseconds &&
      distance(lastTap.at, start) < DOUBLE_TAP.pixels;
    this.lastTap = isSecond ? undefined : { at: start, time: event.timeStamp };
    if (drag && (drag.connects || drawing.origin !== undefined)) {
      drawing.pickEnd(drag.state);
    } else if (item && isSecond) {
      drawing.actions.relabel(item);
    } else if (!item && (drawing.tool === "state" ? !isSecond : isSecond)) {
      drawing.actions.addState(drawing.diagram.viewport.toDrawing(start));
    } else {
      drawing.select(item);
    }
  }

  private snapped(at: Point, moving: number): Point {
    const others = this.drawing.diagram.places.filter((_, i) => i !== moving);
    const along = (axis: 0 | 1) => others.find((other) => Math.abs(other[axis] - at[axis]) < SNAP)?.[axis] ?? at[axis];
    return [along(0), along(1)];
  }
}
