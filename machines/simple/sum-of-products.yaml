kind: simple
name: sum-of-products
description: An expression, reduced from left to right one operation at a time.
program: 1 * 2 + 3 * 4
tests:
  - output: 14
    trace: |
      1 * 2 + 3 * 4
      2 + 3 * 4
      2 + 12
      14
