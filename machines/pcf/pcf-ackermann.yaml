kind: pcf
name: pcf-ackermann
description: Ackermann's function, which fix can define and primitive recursion cannot.
definitions:
  ackermann: |
    fixfun a m n ->
      ifz m then n + 1
      else ifz n then a (m - 1) 1
      else a (m - 1) (a m (n - 1))
input: ackermann 2 3
tests:
  - output: 9
  - {input: ackermann 3 5, output: 253}
