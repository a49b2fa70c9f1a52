# Worked out from the rules.
kind: recursive
name: forms
program: |
  # The equations may come in either order, and name their parameters freely.
  add(n + 1, m) = increment(add(n, m))
  add(0, k) = k
  two = increment(increment(zero()))
  shadow(n) = add(n, minimize(n, n))
  not(zero) = 1
  not(x + 1) = 0
  never(x) = minimize(n, increment(x))
  first(x, y) = x
  late(0) = never(0)
  late(y + 1) = y
tests:
  - {input: "add(two, two())", output: 4}
  - {input: shadow(5), output: 5}
  - {input: "add(99999999999999999999, 1)", output: 100000000000000000000}
  - {input: 007, output: 7, steps: 0}
  - {input: never(0), verdict: loop}
  - {name: arguments are evaluated first, input: "first(1, never(0))", verdict: loop}
  - {name: an unused case needs no value, input: late(3), output: 2}
  - input: minimize(n, not(n))
    steps: 5
    trace: |
      minimize(k,not(k))
      minimize(n = 0, not(0), not(n))
      minimize(n = 0, 1, not(n))
      minimize(n = 1, not(1), not(n))
      minimize(n = 1, 0, not(n))
      1
  - {input: "add(1, 1)", steps: 3, limits: {steps: 3}}
