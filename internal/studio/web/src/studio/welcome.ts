import type { Source } from "../protocol";

/** What the playground shows on a first visit. */
export const WELCOME: Source = {
  name: "ends-in-ab.yaml",
  text: `# The text and the drawing are one machine.
# Change either, and the other follows.
kind: dfa
description: Accepts the words that end in ab.

start: q0
accept: [q2]
rules:
  q0: {a: q1, b: q0}
  q1: {a: q1, b: q2}
  q2: {a: q1, b: q0}

tests:
  - accept: [ab, babab]
  - reject: ["", aba, abb]
`,
};
