// What the page has drawn, as an SVG or PNG file: black on white, whatever the theme.

import type { Box } from "../protocol";
import { html, setAttributes, svg } from "../ui/dom";

const INK = "#111";
/** Attributes and not a style sheet, since more programs understand them. */
const PAINT: Record<string, Record<string, string | number>> = {
  text: { fill: INK, "text-anchor": "middle", dy: "0.35em" },
  ellipse: { fill: "none", stroke: INK, "stroke-width": 1.5 },
  ".rejecting .body": { "stroke-dasharray": "6 3" },
  ".line, .branch": { fill: "none", stroke: INK, "stroke-width": 1.4 },
  ".tip, .live, .now": { fill: INK },
  ".ruled": { fill: "none", stroke: "#ccc", "stroke-width": 0.04 },
  ".head": { fill: "#dbe6ff" },
};
/** In pixels. A grid's units are cells, so small pictures are enlarged to the first. */
const LEAST_SIDE = 400;
const MOST_SIDE = 8000;

export interface Figure {
  content: Element;
  box: Box;
}

function sizeOf([, , width, height]: Box, zoom: number): { width: number; height: number } {
  const side = Math.max(width, height);
  const scale = Math.min(MOST_SIDE, Math.max(LEAST_SIDE, side) * zoom) / side;
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

export function asSVG({ content, box }: Figure, zoom = 1): string {
  const [x, y, width, height] = box;
  const font = { "font-family": "Menlo, Consolas, 'DejaVu Sans Mono', monospace", "font-size": 14 };
  const root = svg(
    "svg",
    { viewBox: box.join(" "), ...sizeOf(box, zoom), ...font },
    svg("rect", { x, y, width, height, fill: "#fff" }),
    [...content.children].map((child) => child.cloneNode(true)),
  );
  for (const element of root.querySelectorAll(".target, .handle")) element.remove();
  for (const [selector, paint] of Object.entries(PAINT)) {
    for (const element of root.querySelectorAll(selector)) setAttributes(element, paint);
  }
  for (const element of root.querySelectorAll("*")) {
    for (const name of ["class", "role", "tabindex", "aria-label"]) element.removeAttribute(name);
  }
  return new XMLSerializer().serializeToString(root);
}

export async function asPNG(figure: Figure): Promise<Blob> {
  const ZOOM = 2;
  const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(asSVG(figure, ZOOM))}` });
  await image.decode();
  const canvas = html("canvas", sizeOf(figure.box, ZOOM));
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The picture is too large for a PNG. Download it as SVG.");
  return blob;
}
