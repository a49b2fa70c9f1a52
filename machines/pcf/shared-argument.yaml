kind: pcf
name: shared-argument
description: By name an argument is evaluated at each use; by need, only at the first.
definitions:
  double: fun x -> x + x
strategy: need
input: double (double (double (1 + 1)))
tests:
  - {output: 16, steps: 7}
  - {with: {strategy: name}, output: 16, steps: 22}
  - name: both uses change in one step
    input: double (4 * 5)
    trace: |
      double (4 * 5)
      4 * 5 + 4 * 5
      20 + 20
      40
