kind: simple
name: true-plus-one
description: A program that gets stuck, because no rule adds a boolean to a number.
program: x = true; x = x + 1
tests:
  - verdict: stuck
    trace: |
      x = true; x = x + 1, {}
      do-nothing; x = x + 1, {x: true}
      x = x + 1, {x: true}
      x = true + 1, {x: true}
  - name: the type checker sees it without running
    with: {semantics: types}
    reject: [x=number, x=boolean]
