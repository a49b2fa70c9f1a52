kind: recursive
name: recursive-division
description: Division and square roots as searches with minimize; dividing by 0 never ends.
program: |
  plus(x, 0) = x
  plus(x, y + 1) = increment(plus(x, y))
  times(x, 0) = 0
  times(x, y + 1) = plus(times(x, y), x)
  before(0) = 0
  before(x + 1) = x

  # Subtraction that stops at 0.
  minus(x, 0) = x
  minus(x, y + 1) = before(minus(x, y))

  # Zero once y is larger than x.
  unless_past(x, y) = minus(increment(x), y)

  quotient(x, y) = minimize(q, unless_past(x, times(increment(q), y)))
  remainder(x, y) = minus(x, times(quotient(x, y), y))
  root(x) = minimize(r, unless_past(x, times(increment(r), increment(r))))
input: quotient(7, 2)
tests:
  - output: 3
  - input: remainder(100, 7)
    output: 2
  - input: quotient(100000, 7)
    output: 14285
  - input: minus(1000000000000, 999999999999)
    output: 1
  - input: root(99)
    output: 9
  - input: root(100)
    output: 10
  - input: quotient(1, 0)
    limits: {steps: 10000}
    verdict: limit
