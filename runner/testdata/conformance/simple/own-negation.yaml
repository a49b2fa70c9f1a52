# Worked out by the small-step rules. A negation that has a step to go may be written without its brackets.
kind: simple
name: negated-variable
program: y = 2 * -x
tests:
  - input: x=3
    steps: 4
    trace: |
      y = 2 * -x, {x: 3}
      y = 2 * -3, {x: 3}
      y = 2 * -3, {x: 3}
      y = -6, {x: 3}
      do-nothing, {x: 3, y: -6}
  - with: {program: -x}
    input: x=0
    trace: [-x, "-0", "0"]
  - with: {program: -x}
    input: x=-3
    trace: [-x, --3, "3"]
  - with: {program: --x}
    input: x=3
    trace: [--x, --3, --3, "3"]
  - with: {program: --x}
    input: x=0
    trace: [--x, --0, "-0", "0"]
