// Links that hold a document in their fragment, which browsers send to no server.
//
// The fragment is "#z=" and the source as JSON, deflated, in the base64 of URLs. A link that
// is made by hand may have "#text=" and the text itself, percent-encoded.

import type { Source } from "../protocol";
import { fromBase64, LARGEST_FILE, toBase64 } from "./bytes";

export async function fragmentFor(source: Source): Promise<string> {
  const deflated = new Blob([JSON.stringify(source)]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  return `#z=${toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function inflate(base64: string): Promise<string> {
  const bytes = fromBase64(base64.replaceAll("-", "+").replaceAll("_", "/"));
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      size += chunk.length;
      if (size > LARGEST_FILE) throw new Error("too large");
      out.enqueue(chunk);
    },
  });
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  return new Response(inflated.pipeThrough(bounded)).text();
}

/** The document in a fragment, if it has one. */
export async function sourceIn(fragment: string): Promise<Source | undefined> {
  try {
    if (fragment.startsWith("#text=")) {
      return { name: "shared.yaml", text: decodeURIComponent(fragment.slice("#text=".length)) };
    }
    if (!fragment.startsWith("#z=")) return undefined;
    const { name, text, files } = JSON.parse(await inflate(fragment.slice("#z=".length)));
    const texts = [name, text, ...Object.values(files ?? {})];
    if (texts.some((some) => typeof some !== "string")) throw new Error("not a document");
    return { name, text, files };
  } catch {
    throw new Error("This link is damaged or cut short. Ask for it again.");
  }
}
