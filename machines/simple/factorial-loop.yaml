kind: simple
name: factorial-loop
description: The factorial of n, in integers of any size.
program: |
  f = 1;
  while (n > 0) {
    f = f * n;
    n = n - 1
  }
input: {n: 5}
tests:
  - output: {f: 120, n: 0}
  - input: n=0
    output: {f: 1, n: 0}
  - input: n=30
    output: {f: 265252859812191058636308480000000, n: 0}
  - with: {semantics: types}
    input: f=number n=number
    output: void
