// The two ways in which a call reaches Go.

import type { Failure, WorkerReply, WorkerRequest } from "../protocol";

/** Carries JSON both ways, and gives up when the signal says so. */
export interface Carrier {
  carry(method: string, params: string, signal: AbortSignal): Promise<string>;
}

/** The reason with which the user's Stop aborts a call. */
export const STOPPED = new DOMException("stopped", "AbortError");

const errorOf = ({ error, hint }: Failure) => new Error(hint ? `${error} (${hint})` : error);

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

/**
 * How long a call that is no longer wanted may go on, in milliseconds. Most end sooner than
 * a new worker would start.
 */
const GRACE = 700;

/** Gives a worker one call at a time. Go cannot be interrupted there, so to stop is to end it. */
export class WorkerCarrier implements Carrier {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private sent = 0;
  /** Fails the call that the worker has. */
  private fail: (reason: unknown) => void = () => {};

  carry(method: string, params: string, signal: AbortSignal): Promise<string> {
    const result = this.queue.then(() => this.take(method, params, signal));
    this.queue = result.catch(() => {});
    return new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      result.then(resolve, reject);
    });
  }

  private async take(method: string, params: string, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    if (!this.worker) {
      // A first, trivial call waits out the download, which must not be given up as too slow.
      this.worker = new Worker("worker.js");
      await this.post(this.worker, "check", JSON.stringify({ name: "empty.yaml", text: "" }));
      signal.throwIfAborted();
    }
    let timer: number | undefined;
    const abandon = () => {
      timer = window.setTimeout(() => this.end(signal.reason), signal.reason === STOPPED ? 0 : GRACE);
    };
    signal.addEventListener("abort", abandon);
    try {
      return await this.post(this.worker, method, params);
    } finally {
      signal.removeEventListener("abort", abandon);
      clearTimeout(timer);
    }
  }

  private post(worker: Worker, method: string, params: string): Promise<string> {
    return new Promise((resolve, reject) => {
      const request: WorkerRequest = { id: ++this.sent, method, params };
      this.fail = reject;
      worker.onerror = (event) => {
        event.preventDefault();
        this.end(new Error(`The engines stopped: ${event.message ?? "worker.js could not be loaded"}`));
      };
      worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => {
        if (data.id !== request.id) return;
        if ("result" in data) resolve(data.result);
        else if (data.fatal) this.end(errorOf(data));
        else reject(errorOf(data));
      };
      worker.postMessage(request);
    });
  }

  private end(reason: unknown): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.fail(reason);
  }
}
