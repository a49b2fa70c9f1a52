// Opening files that are dropped, picked, or named in the page's address.

import type { Backend } from "../backend/backend";
import type { Opened, Source } from "../protocol";
import { html } from "../ui/dom";
import { base64Of, baseName } from "./bytes";

/** Files by their paths. */
export type Bundle = Map<string, File>;

const MOST_FILES = 500;
/** An assignment's references may name further files, but not without end. */
const MOST_ROUNDS = 8;

export function pickFiles(): Promise<Bundle> {
  return new Promise((resolve) => {
    const input = html("input", { type: "file", multiple: true });
    input.addEventListener("change", () => resolve(new Map([...(input.files ?? [])].map((file) => [file.name, file]))));
    input.click();
  });
}

async function gather(entry: FileSystemEntry, into: Bundle): Promise<void> {
  if (entry.name.startsWith(".")) return;
  if (into.size >= MOST_FILES) throw new Error(`The page opens at most ${MOST_FILES} files at once.`);
  if (entry.isFile) {
    into.set(
      entry.fullPath.slice(1),
      await new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail)),
    );
    return;
  }
  // A folder gives its entries a batch at a time, and then an empty batch.
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (!batch.length) return;
    for (const child of batch) await gather(child, into);
  }
}

export async function droppedFiles(transfer: DataTransfer): Promise<Bundle> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return new Map([...transfer.files].map((file) => [file.name, file]));
  const bundle: Bundle = new Map();
  for (const entry of entries) await gather(entry, bundle);
  return bundle;
}

/** Of several files, the one to open: an assignment, or else one that is outermost and that no other names. */
async function principal(bundle: Bundle): Promise<string> {
  const paths = [...bundle.keys()].sort((a, b) => a.split("/").length - b.split("/").length);
  const texts = await Promise.all(
    paths.map(
      (path) =>
        bundle
          .get(path)
          ?.slice(0, 1 << 16)
          .text() ?? "",
    ),
  );
  const assignment = paths.find((_, i) => /^kind:\s*["']?assignment/m.test(texts[i]));
  const unnamed = paths.find((path, i) => texts.every((text, j) => i === j || !text.includes(baseName(path))));
  return assignment ?? unnamed ?? paths[0];
}

/** Opens one of some files, with the others as the files that it may name. */
export async function openBundle(backend: Backend, bundle: Bundle): Promise<Opened> {
  const path = await principal(bundle);
  const name = baseName(path);
  const folder = path.slice(0, -name.length);
  const opened = await backend.call("open", { name, data: await base64Of(bundle.get(path) as File, name) });
  const files = { ...opened.files };
  for (const [other, file] of bundle) {
    if (other !== path && other.startsWith(folder)) files[other.slice(folder.length)] = await base64Of(file, other);
  }
  return { ...opened, files };
}

async function fetchFromSite(address: URL): Promise<string> {
  if (address.origin !== location.origin) throw new Error(`${address} is not a file of this site.`);
  const response = await fetch(address, { mode: "same-origin", cache: "no-cache" });
  if (!response.ok) throw new Error(`${address.pathname} could not be fetched (status ${response.status}).`);
  return base64Of(await response.blob(), address.pathname);
}

/** Fetches an assignment of this site, and the files that it names. */
export async function fetchAssignment(backend: Backend, path: string): Promise<Source> {
  const address = new URL(path, location.href);
  const name = decodeURIComponent(baseName(address.pathname));
  const opened = await backend.call("open", { name, data: await fetchFromSite(address) });
  const files: Record<string, string> = {};
  const source = { name: opened.name, text: opened.text, files };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { missing } = await backend.call("practice", source);
    if (!missing?.length) break;
    for (const file of missing) {
      files[file] = await fetchFromSite(new URL(file.split("/").map(encodeURIComponent).join("/"), address));
    }
  }
  return source;
}
