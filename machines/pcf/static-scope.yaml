kind: pcf
name: static-scope
description: A closure keeps the variables of the place where it was written; trace it to see the environments.
evaluator: environment
input: let rate = 2 in let scale = fun n -> n * rate in let rate = 100 in scale 21
tests:
  - output: 42
  - name: a closure reads back as the term that substitution gives
    input: let rate = 2 in fun n -> n * rate
    output: fun n -> n * 2
