// What `machinectl view` tells its page, in the page itself or by GET.

import type { Graph, Run, RunQuery, TestResult } from "../protocol";

/** An input or a test. It holds its run only in a page that works offline. */
export interface Entry extends TestResult {
  run?: Run;
}

export interface Model {
  /** Counts the saves of the file. */
  version: number;
  name: string;
  kind: string;
  description: string;
  problems: { severity: string; text: string }[];
  /** Set while the file has errors. Nothing below is then filled in. */
  broken: boolean;
  graph?: Graph;
  inputs: Entry[];
  tests: Entry[];
}

async function ask<T>(path: string, parameters: object = {}): Promise<T> {
  const response = await fetch(`${path}?${new URLSearchParams(parameters as Record<string, string>)}`);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export const askVersion = () => ask<number>("version");
export const askModel = () => ask<Model>("machine");
export const askRun = (query: RunQuery & { from?: number }) => ask<Run>("run", query);
