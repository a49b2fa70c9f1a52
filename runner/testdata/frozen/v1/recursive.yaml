kind: recursive
name: my-functions

program: |
  add(x, 0) = x
  add(x, y + 1) = increment(add(x, y))

  double(x) = add(x, x)

input: double(2)

tests:
  - input: add(2, 3)
    output: 5
  - input: double(double(5))
    output: 20
