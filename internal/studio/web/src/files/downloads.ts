// The menu of formats to download the document in.

import type { Backend } from "../backend/backend";
import type { Diagram } from "../diagram/diagram";
import { placesOf } from "../drawing/actions";
import type { Document } from "../editor/document";
import { button, labelledButton } from "../ui/controls";
import { html } from "../ui/dom";
import { complain } from "../ui/toast";
import { baseName, download, fromBase64, stemOf } from "./bytes";
import { asPNG, asSVG, type Figure } from "./pictures";

/** The state diagram, or else the tree or the grid that the run shows. */
function figureOf(diagram: Diagram, scene: HTMLElement): Figure {
  const box = diagram.bounds();
  if (box && !diagram.isWhole) throw new Error("The page shows only a part of this machine. Use machinectl draw.");
  if (box) return { content: diagram.layer, box };
  const picture = scene.querySelector<SVGSVGElement>(".picture");
  if (!picture) throw new Error("There is no diagram, tree or grid on the page to download.");
  const { x, y, width, height } = picture.viewBox.baseVal;
  return { content: picture, box: [x, y, width, height] };
}

export function downloadMenu(backend: Backend, doc: Document, diagram: Diagram, scene: HTMLElement): HTMLElement {
  const stem = () => stemOf(doc.source.name);
  const exported = async (format: "jflap" | "tikz") => {
    const places = diagram.isWhole ? placesOf(diagram) : undefined;
    const { name, data } = await backend.call("export", { ...doc.source, format, places });
    download(name, fromBase64(data));
  };
  const formats: [string, string, () => Promise<void>][] = [
    ["YAML", "the text", async () => download(baseName(doc.source.name), doc.source.text)],
    ["JFLAP", ".jff", () => exported("jflap")],
    ["SVG", "a picture", async () => download(`${stem()}.svg`, asSVG(figureOf(diagram, scene)))],
    ["PNG", "a picture", async () => download(`${stem()}.png`, await asPNG(figureOf(diagram, scene)))],
    ["TikZ", "for LaTeX", () => exported("tikz")],
  ];
  const menu = html("div", { class: "menu palette", popover: "auto" });
  for (const [title, note, save] of formats) {
    const choose = () => {
      menu.hidePopover();
      save().catch(complain);
    };
    menu.append(button([title, html("small", {}, note)], choose, { id: `as-${title.toLowerCase()}`, class: "quiet" }));
  }
  const opener = labelledButton("download", "download", "Download", () => {
    const { bottom, right } = opener.getBoundingClientRect();
    menu.style.inset = `${bottom + 4}px ${innerWidth - right}px auto auto`;
  });
  opener.popoverTargetElement = menu;
  return html("div", {}, opener, menu);
}
