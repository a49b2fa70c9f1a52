kind: recursive
name: recursive-arithmetic
description: Sums, products, powers and factorials, all by primitive recursion.
program: |
  add(x, 0) = x
  add(x, y + 1) = increment(add(x, y))

  multiply(x, 0) = zero
  multiply(x, y + 1) = add(multiply(x, y), x)

  power(x, 0) = 1
  power(x, y + 1) = multiply(power(x, y), x)

  factorial(0) = 1
  factorial(n + 1) = multiply(factorial(n), increment(n))
input: multiply(2, 3)
tests:
  - output: 6
  - input: add(2, 1)
    trace: |
      add(2, 1)
      increment(add(2, 0))
      increment(2)
      3
  - input: power(2, 100)
    output: 1267650600228229401496703205376
  - input: factorial(20)
    output: 2432902008176640000
