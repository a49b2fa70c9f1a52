// Typed calls to Go, over whichever carrier the page has.

import type { Methods } from "../protocol";
import { type Carrier, STOPPED } from "./carrier";

type Method = keyof Methods;

/** The calls that run machines, and so may take long. */
const LONG: Method[] = ["test", "run", "compare", "working", "mark"];

export class Backend {
  /** Told whenever calls that may take long start or end. */
  busy: (busy: boolean) => void = () => {};

  private readonly long = new Set<AbortController>();
  private readonly topics = new Map<string, AbortController>();

  constructor(private readonly carrier: Carrier) {}

  /** A call with a topic aborts the one before it that had the same. */
  async call<M extends Method>(method: M, params: Methods[M]["params"], topic?: string): Promise<Methods[M]["result"]> {
    const controller = new AbortController();
    if (topic) {
      this.cancel(topic);
      this.topics.set(topic, controller);
    }
    if (LONG.includes(method)) this.long.add(controller);
    this.busy(this.long.size > 0);
    try {
      const result = await this.carrier.carry(method, JSON.stringify(params), controller.signal);
      controller.signal.throwIfAborted();
      return JSON.parse(result);
    } finally {
      this.long.delete(controller);
      this.busy(this.long.size > 0);
    }
  }

  cancel(topic: string): void {
    this.topics.get(topic)?.abort();
  }

  /** Ends every run, test, comparison and marking. */
  stop(): void {
    for (const controller of this.long) controller.abort(STOPPED);
  }
}
