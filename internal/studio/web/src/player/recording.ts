// A run whose frames are fetched a page at a time, as they are wanted.

import type { Frame, Run } from "../protocol";

/** How many are fetched before the one wanted, for the trace and for stepping back. */
const FRAMES_BEFORE = 20;

export class Recording {
  /** It has holes where nothing has been fetched. */
  readonly frames: Frame[];

  constructor(
    readonly run: Run,
    private readonly fetchPage: (from: number) => Promise<Run>,
  ) {
    this.frames = [...(run.frames ?? [])];
  }

  get last(): number {
    return Math.max(0, (this.run.total ?? 0) - 1);
  }

  async fetch(step: number): Promise<void> {
    // A page of large frames may end before the one wanted, hence the second try.
    for (const from of [Math.max(0, step - FRAMES_BEFORE), step]) {
      if (this.frames[step] || !this.run.total) return;
      const page = await this.fetchPage(from);
      page.frames?.forEach((frame, i) => {
        this.frames[page.from + i] = frame;
      });
    }
  }
}
