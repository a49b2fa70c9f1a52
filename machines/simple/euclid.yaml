kind: simple
name: euclid
description: The greatest common divisor of a and b, left in a.
program: |
  r = 0;
  while (b != 0) {
    r = a % b;
    a = b;
    b = r
  }
input: {a: 1071, b: 462}
tests:
  - output: {a: 21, b: 0, r: 0}
  - input: a=17 b=5
    output: {a: 1, b: 0, r: 0}
