kind: recursive
program: |
  add(x, 0) = x
  add(x, y + 1) = increment(add(x, y))
  forever(x) = forever(x)  # error not-primitive@16 "calls itself"
  ackermann(m, 0) = m
  ackermann(m, n + 1) = ackermann(ackermann(m, n), n)  # error not-primitive@25 "ackermann(m, n)"
  swap(x, z, 0) = x
  swap(x, z, y + 1) = swap(z, x, y)  # error not-primitive "other arguments"
  base(0) = base(0)  # error not-primitive
  base(y + 1) = 0
  hidden(0) = 0
  hidden(y + 1) = minimize(y, hidden(y))  # error not-primitive@31
  both(x + 1, y + 1) = 0  # error not-primitive@15 "one argument"
  mixed(0, y) = y
  mixed(x, y + 1) = x  # error not-primitive "different arguments"
---
kind: recursive
program: |
  even(0) = 1
  even(n + 1) = odd(n)  # error later-definition@17 "circle"
  odd(0) = 0
  odd(n + 1) = even(n)
  f(0) = 0
  g(x) = f(x)  # error later-definition "second equation"
  f(y + 1) = g(y)
---
kind: recursive
program: |
  half(x, 0) = x  # error missing-case "half(x, y + 1)"
  other(n + 1) = n  # error missing-case "other(0)"
  uses(x) = half(x, other(x))
  twice(x) = x
  twice(x) = 0  # error duplicate-rule
  general(0) = 0
  general(n) = n  # error duplicate-rule "general(y + 1)"
  wide(0) = 0
  wide(x, y + 1) = 0  # error wrong-arity
  fib(1) = 1  # error bad-pattern@7
  skip(n + 2) = n  # error bad-pattern@8
  same(x, x) = x  # error bad-pattern@11 "twice"
  zero(x) = 0  # error syntax "keyword"
---
kind: recursive
program: |
  add(x, 0) = y  # error unknown-variable@15
  add(x, y + 1) = incremnt(add(x, y))  # error unknown-function@19 "increment"
  a(x) = succ(x)  # error unknown-function "increment"
  b(x) = add(x)  # error wrong-arity "takes 2 arguments"
  c(x) = zero(x)  # error wrong-arity "alone"
  d(x) = x(1)  # error unknown-function "is a variable"
  e(x) = x + 1  # error syntax@12 "increment(x)"
  f(x) = add(x, x  # error syntax@13 "never closed"
  g(x) = minimize(add(x, x))  # error syntax "minimize(n, e)"
  h(x) = e(f(g(x)))
---
kind: recursive
program: f(x) = x g(x) = x  # error syntax@19 "line of its own"
---
kind: recursive
program: ""  # error syntax "no equations"
---
kind: recursive
program: next(x) = increment(x)
tests:
  - {input: nxt(1), output: 2}  # error unknown-function "next"
  - {input: next(x), output: 2}  # error unknown-variable
  - {input: next(-1), output: 0}  # error syntax "negative"
---
kind: recursive
program: |
  decrement(x + 1) = x  # error missing-case "decrement(0)"
  first(x, 0) = x  # error missing-case "first(x, y + 1)"
  subtract(x, 0) = x
  subtract(x, y + 1) = decrement(subtract(x, y))
  keep(x, 0) = x
  keep(x, y + 1) = first(keep(x, y), 0)
