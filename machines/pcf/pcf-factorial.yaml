kind: pcf
name: pcf-factorial
description: Factorial under every strategy and every evaluator.
definitions:
  fact: fixfun f n -> ifz n then 1 else n * f (n - 1)
input: fact 5
tests:
  # One answer, at different costs: by name, n - 1 is worked out again at each use.
  - {with: {strategy: value}, output: 120, steps: 28}
  - {with: {strategy: name}, output: 120, steps: 48}
  - {with: {strategy: need}, output: 120, steps: 28}
  - {with: {strategy: normal}, output: 120, steps: 48}
  - {with: {evaluator: small-step}, output: 120}
  - {with: {evaluator: big-step}, output: 120}
  - {with: {evaluator: environment}, output: 120}
  - {with: {evaluator: de-bruijn}, output: 120}
  - {with: {evaluator: recursive-closure}, output: 120}
  - {with: {evaluator: rational}, output: 120}
  - name: numbers have no upper bound
    input: fact 30
    output: 265252859812191058636308480000000
  - input: fact 1
    trace: |
      fact 1
      (fun n -> ifz n then 1 else n * fact (n - 1)) 1
      ifz 1 then 1 else 1 * fact (1 - 1)
      1 * fact (1 - 1)
      ...
      1 * 1
      1
