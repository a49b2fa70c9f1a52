// The bar at the top: the document's name, and the ways in and out.

import type { Backend } from "../backend/backend";
import type { Document } from "../editor/document";
import { Disk } from "../files/disk";
import { fragmentFor } from "../files/link";
import { openBundle, pickFiles } from "../files/opening";
import { icon, labelledButton, VERBATIM } from "../ui/controls";
import { fill, html } from "../ui/dom";
import { themeButton } from "../ui/theme";
import { complain, toast } from "../ui/toast";
import { Gallery } from "./gallery";
import type { Session } from "./session";

async function share(doc: Document): Promise<void> {
  const link = location.origin + location.pathname + (await fragmentFor(doc.source));
  try {
    await navigator.clipboard.writeText(link);
    toast("The link is copied. It holds the whole text, and nothing was uploaded.");
  } catch {
    window.prompt("Copy this link. It holds the whole text.", link);
  }
}

export function header(backend: Backend, doc: Document, session: Session, downloads: HTMLElement): HTMLElement {
  const disk = session.home instanceof Disk ? session.home : undefined;
  const name = html("input", { id: "name", "aria-label": "File name", ...VERBATIM });
  const kind = html("span", { id: "kind", class: "badge" });
  name.addEventListener("change", () => doc.rename(name.value.trim() || doc.source.name));
  const describe = () => {
    if (document.activeElement !== name) name.value = doc.source.name;
    name.size = Math.max(8, name.value.length);
    name.readOnly = disk !== undefined || document.body.classList.contains("practising");
    document.title = `${doc.source.name} · machinectl`;
    fill(kind, doc.checked.kind);
  };
  doc.on("opened", describe);
  doc.on("checked", describe);

  const gallery = new Gallery(
    backend,
    (source) => session.receive(source).catch(complain),
    disk ? undefined : (kept) => session.reopen(kept),
  );
  const open = async () => session.receive(await openBundle(backend, await pickFiles()));
  return html(
    "header",
    {},
    html("h1", {}, icon("accept"), html("span", { class: "wide" }, "machinectl")),
    name,
    kind,
    disk?.saveButton,
    html(
      "div",
      { class: "row push" },
      labelledButton("new", "examples", "New", () => gallery.show().catch(complain)),
      labelledButton("open", "open", "Open", () => open().catch(complain)),
      downloads,
      // The address of `edit` holds its secret, and is of no use to anyone else.
      !disk && labelledButton("share", "link", "Share", () => share(doc)),
      themeButton(),
    ),
    gallery.dialog,
  );
}
