kind: simple
name: my-program

program: |
  total = 0;
  while (n > 0) {
    total = total + n;
    n = n - 1
  }

input: {n: 2}

tests:
  - input: {n: 4}
    output: {n: 0, total: 10}
  - input: {}
    verdict: stuck
