// Typed calls to Go, over whichever carrier the page has.

import type { Methods } from "../protocol";
import { type Carrier, STOPPED } from "./carrier";

type Method = keyof Methods;

/** Calls in different lanes never wait for each other. Those not listed here are quick. */
const LANES: Partial<Record<Method, "tests" | "runs">> = {
  test: "tests",
  run: "runs",
  compare: "runs",
  working: "runs",
  mark: "runs",
};

export class Backend {
  /** Told whenever calls that may take long start or end. */
  busy: (busy: boolean) => void = () => {};

  private readonly carriers: Record<"quick" | "tests" | "runs", Carrier>;
  private readonly long = new Set<AbortController>();
  private readonly topics = new Map<string, AbortController>();

  constructor(newCarrier: () => Carrier) {
    this.carriers = { quick: newCarrier(), tests: newCarrier(), runs: newCarrier() };
  }

  /** A call with a topic aborts the one before it that had the same. */
  async call<M extends Method>(method: M, params: Methods[M]["params"], topic?: string): Promise<Methods[M]["result"]> {
    const controller = new AbortController();
    if (topic) {
      this.cancel(topic);
      this.topics.set(topic, controller);
    }
    const lane = LANES[method];
    if (lane) this.long.add(controller);
    this.busy(this.long.size > 0);
    try {
      const result = await this.carriers[lane ?? "quick"].carry(method, JSON.stringify(params), controller.signal);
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
