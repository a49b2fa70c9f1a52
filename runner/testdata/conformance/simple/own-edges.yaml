# Worked out from the rules.
kind: simple
name: rounding-to-zero
program: a = -7 / 2; b = 7 / -2; c = -7 % 2; d = 7 % -2
tests:
  - {output: {a: -3, b: -3, c: -1, d: 1}}
  - {with: {semantics: small-step}, output: {a: -3, b: -3, c: -1, d: 1}}
  - {with: {semantics: big-step}, output: {a: -3, b: -3, c: -1, d: 1}}
  - {with: {semantics: denotational}, output: {a: -3, b: -3, c: -1, d: 1}}
---
kind: simple
name: stopping-early
program: a = false && 1 / 0 == 0; b = true || unset
tests:
  - {output: {a: false, b: true}}
  - {with: {semantics: small-step}, output: {a: false, b: true}}
  - {with: {semantics: big-step}, output: {a: false, b: true}}
  - {with: {semantics: denotational}, output: {a: false, b: true}}
---
kind: simple
name: right-operand-is-a-boolean
program: true && 1
tests:
  - {verdict: stuck}
  - {with: {semantics: small-step}, verdict: stuck}
  - {with: {semantics: big-step}, verdict: stuck}
  - {with: {semantics: denotational}, verdict: stuck}
---
kind: simple
name: equality-needs-one-type
program: 1 == true
tests:
  - {verdict: stuck}
  - {with: {semantics: small-step}, verdict: stuck}
  - {with: {semantics: big-step}, verdict: stuck}
  - {with: {semantics: denotational}, verdict: stuck}
---
kind: simple
name: precedence
program: '!false == 1 < 2 || 1 + 2 * -3 > 0 && false'
tests:
  - {output: true}
  - {with: {semantics: small-step}, output: true}
  - {with: {semantics: big-step}, output: true}
  - {with: {semantics: denotational}, output: true}
---
kind: simple
name: repeating
program: while (true) { x = 1 - x }
tests:
  - {input: x=0, verdict: loop}
  - {with: {semantics: small-step}, input: x=0, verdict: loop}
  - {with: {semantics: big-step}, input: x=0, verdict: loop}
  - {with: {semantics: denotational}, input: x=0, verdict: loop}
  - input: x=0
    trace: |
      ...
      x = 1 - 1; while (true) { x = 1 - x }, {x: 1}
      ...
      x = 1 - 1; while (true) { x = 1 - x }, {x: 1}
      ...
      x = 1 - 1; while (true) { x = 1 - x }, {x: 1}
      ...
---
kind: simple
name: negation
program: -x + -(2)
tests:
  - input: x=-3
    steps: 4
    trace: [-x + -(2), -(-3) + -(2), 3 + -(2), 3 + -2, 1]
---
kind: simple
name: conveniences
program: |
  # else if, an empty block and a last ";"
  if (x < 0) { s = -1; } else if (x == 0) { } else { s = 1 };
tests:
  - {input: x=-5, output: s=-1 x=-5}
  - {input: "x: 0, other: TRUE", output: {x: 0, other: true}}
  - {input: {x: +007}, output: "{s:1,x:7}"}
---
kind: simple
name: spacing-is-free
program: y = x + 1
tests:
  - input: {x: 1}
    trace: |
      y=(x+1),{x:1}
      ...
      do-nothing, {y: 2, x: 1}
  - input: {x: 1}
    with: {semantics: big-step}
    steps: 3
    trace: |
      y = x + 1, {x: 1} ⇓ {x: 1, y: 2} [assign]
        x+1 ⇓ 2
          x ⇓ 1
          1 ⇓ 1
---
kind: simple
name: exactly-enough-steps
program: 1 + 2 + 3
tests:
  - {with: {semantics: small-step}, limits: {steps: 2}, output: 6}
  - {with: {semantics: small-step}, limits: {steps: 1}, verdict: limit}
