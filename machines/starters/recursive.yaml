# Functions of natural numbers, built up from zero and increment.
#   machinectl run THIS-FILE "double(21)"   gives the value of a call
#   machinectl trace THIS-FILE --explain    shows every step, and its rule
#   machinectl test THIS-FILE               runs the tests below
kind: recursive
name: my-functions

# One equation a line. Each may use the functions above it.
program: |
  # Primitive recursion: one equation for 0, and one for y + 1 that may use add(x, y).
  add(x, 0) = x
  add(x, y + 1) = increment(add(x, y))

  # Composition: one equation, which calls other functions.
  double(x) = add(x, x)

  # There is also minimize(n, e): the least n that makes e zero.

# What runs unless a run or a test gives another call.
input: double(2)

tests:
  - input: add(2, 3)
    output: 5
  - input: double(double(5))
    output: 20
