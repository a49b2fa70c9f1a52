import type { Box } from "../protocol";
import { type Child, svg } from "../ui/dom";

/** A drawing that fills its room, but is never enlarged past `scale` rem a unit. */
export function picture(label: string, box: Box, scale: number, ...children: Child[]): SVGSVGElement {
  const element = svg("svg", { class: "picture", role: "img", "aria-label": label, viewBox: box.join(" ") }, children);
  element.style.maxHeight = `${box[3] * scale}rem`;
  return element;
}
