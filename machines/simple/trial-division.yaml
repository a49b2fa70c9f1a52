kind: simple
name: trial-division
description: Decides whether n is prime; if not, d is left at its least factor.
program: |
  d = 2;
  while (d * d <= n && n % d != 0) { d = d + 1 };
  prime = n >= 2 && d * d > n
input: {n: 91}
tests:
  - output: {d: 7, n: 91, prime: false}
  - input: n=1000003
    output: {d: 1001, n: 1000003, prime: true}
