// Bytes as base64, and as downloads.

import { html } from "../ui/dom";

export function toBase64(bytes: Uint8Array): string {
  const CHUNK = 8192; // a call takes only so many arguments
  let text = "";
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return btoa(text);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}

/** Far more than a machine that a person edits, and little enough to keep the page quick. */
export const LARGEST_FILE = 16 << 20;

export async function base64Of(file: Blob, name: string): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error(`${name} is larger than the 16 MiB that the page opens.`);
  return toBase64(new Uint8Array(await file.arrayBuffer()));
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const baseName = (path: string) => path.slice(path.lastIndexOf("/") + 1);
export const stemOf = (path: string) => baseName(path).replace(/\.[^.]*$/, "");
