kind: simple
name: collatz-steps
description: Counts the halvings and triplings that take n to 1.
program: |
  steps = 0;
  while (n != 1) {
    if (n % 2 == 0) { n = n / 2 } else { n = 3 * n + 1 };
    steps = steps + 1
  }
input: {n: 27}
tests:
  - output: {n: 1, steps: 111}
  - input: n=1
    output: {n: 1, steps: 0}
  - name: from 0 it never ends, but the count keeps any configuration from repeating
    input: n=0
    limits: {steps: 10000}
    verdict: limit
