kind: simple
name: triple-until-five
description: A short loop whose trace shows while unrolling into if.
program: while (x < 5) { x = x * 3 }
input: {x: 1}
tests:
  - output: {x: 9}
    steps: 20
  - input: {x: 2}
    trace: |
      while (x < 5) { x = x * 3 }, {x: 2}
      if (x < 5) { x = x * 3; while (x < 5) { x = x * 3 } } else { do-nothing }, {x: 2}
      ...
      do-nothing; while (x < 5) { x = x * 3 }, {x: 6}
      ...
      do-nothing, {x: 6}
  - with: {semantics: big-step}
    output: {x: 9}
  - with: {semantics: denotational}
    output: {x: 9}
  - name: zero never grows, and the repeat is proved
    input: {x: 0}
    verdict: loop
