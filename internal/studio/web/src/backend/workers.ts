// The playground's workers. Each takes one call at a time, and since Go cannot be interrupted
// there, to stop a call is to end its worker. One is enough until a call takes long: then
// another is started, so that a run never holds up the diagnostics.

import type { WorkerReply, WorkerRequest } from "../protocol";
import { type Carrier, errorOf, STOPPED } from "./carrier";

const MOST_WORKERS = 4;
/** The milliseconds after which a call counts as long. */
const LONG = 250;
/** How long a call that is no longer wanted may go on. Most end sooner than a new worker would start. */
const GRACE = 700;

class Engine {
  alive = true;
  private readonly worker = new Worker("worker.js");
  private sent = 0;
  /** Fails the call that the worker has. */
  private fail: (reason: unknown) => void = () => {};

  post(method: string, params: string): Promise<string> {
    return new Promise((resolve, reject) => {
      const request: WorkerRequest = { id: ++this.sent, method, params };
      this.fail = reject;
      this.worker.onerror = (event) => {
        event.preventDefault();
        this.end(new Error(`The engines stopped: ${event.message ?? "worker.js could not be loaded"}`));
      };
      this.worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => {
        if ("result" in data) resolve(data.result);
        else if (data.fatal) this.end(errorOf(data));
        else reject(errorOf(data));
      };
      this.worker.postMessage(request);
    });
  }

  end(reason: unknown): void {
    this.alive = false;
    this.worker.terminate();
    this.fail(reason);
  }
}

interface Call {
  method: string;
  params: string;
  signal: AbortSignal;
  resolve: (result: string) => void;
  reject: (reason: unknown) => void;
}

export class WorkerCarrier implements Carrier {
  private waiting: Call[] = [];
  private readonly idle: Engine[] = [];
  /** The workers at work, and how many of those have been at it for long. */
  private busy = 0;
  private slow = 0;
  private starting = false;

  carry(method: string, params: string, signal: AbortSignal): Promise<string> {
    return new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      this.waiting.push({ method, params, signal, resolve, reject });
      this.dispatch();
    });
  }

  /** Hands calls to idle workers, and starts a worker if none is idle or likely to be soon. */
  private dispatch(): void {
    this.waiting = this.waiting.filter((call) => !call.signal.aborted);
    while (this.waiting.length && this.idle.length) this.work(this.idle.pop() as Engine, this.waiting.shift() as Call);
    const allHeldUp = !this.idle.length && this.slow === this.busy;
    if (allHeldUp && !this.starting && this.busy < MOST_WORKERS) this.start();
  }

  private async start(): Promise<void> {
    const engine = new Engine();
    this.starting = true;
    try {
      // A trivial call waits out the download.
      await engine.post("check", JSON.stringify({ name: "empty.yaml", text: "" }));
    } catch (error) {
      engine.end(error);
      if (!this.busy && !this.idle.length) for (const call of this.waiting.splice(0)) call.reject(error);
      return;
    } finally {
      this.starting = false;
    }
    this.idle.push(engine);
    this.dispatch();
  }

  private async work(engine: Engine, { method, params, signal, resolve, reject }: Call): Promise<void> {
    let wasSlow = false;
    const noteSlow = () => {
      wasSlow = true;
      this.slow++;
      this.dispatch();
    };
    const timers = [setTimeout(noteSlow, LONG)];
    const abandon = () =>
      timers.push(setTimeout(() => engine.end(signal.reason), signal.reason === STOPPED ? 0 : GRACE));
    signal.addEventListener("abort", abandon);
    this.busy++;
    await engine.post(method, params).then(resolve, reject);
    this.busy--;
    if (wasSlow) this.slow--;
    signal.removeEventListener("abort", abandon);
    timers.forEach(clearTimeout);
    if (engine.alive) this.idle.push(engine);
    this.dispatch();
  }
}
