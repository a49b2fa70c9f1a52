# A program in SIMPLE, a small language with integers, booleans, if and while.
#   machinectl run THIS-FILE n=10          runs it with n set to 10
#   machinectl trace THIS-FILE --explain   shows every step, and its rule
#   machinectl test THIS-FILE              runs the tests below
kind: simple
name: my-program

# Put ";" between statements, conditions in ( ), and bodies in { }.
program: |
  total = 0;
  while (n > 0) {
    total = total + n;
    n = n - 1
  }

# The variables at the start, unless a run or a test gives others.
input: {n: 2}

# You can also choose small-step, big-step, denotational, types or signs:
# semantics: big-step

tests:
  # The output is the variables at the end.
  - input: {n: 4}
    output: {n: 0, total: 10}
  # With no n, the program cannot go on.
  - input: {}
    verdict: stuck
