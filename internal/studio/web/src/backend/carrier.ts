// How a call reaches Go: over HTTP here, or by a worker in workers.ts.

import type { Failure } from "../protocol";

/** Carries JSON both ways, and gives up when the signal says so. */
export interface Carrier {
  carry(method: string, params: string, signal: AbortSignal): Promise<string>;
}

/** The reason with which the user's Stop aborts a call. */
export const STOPPED = new DOMException("stopped", "AbortError");

export const errorOf = ({ error, hint }: Failure) => new Error(hint ? `${error} (${hint})` : error);

export class ServerCarrier implements Carrier {
  async carry(method: string, body: string, signal: AbortSignal): Promise<string> {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body, signal };
    const response = await fetch(`call/${method}`, request).catch(() => {
      signal.throwIfAborted();
      throw new Error("The server has stopped. Run machinectl edit again.");
    });
    const text = await response.text();
    if (response.ok) return text;
    throw text.startsWith("{") ? errorOf(JSON.parse(text)) : new Error(text);
  }
}
