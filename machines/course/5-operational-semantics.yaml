kind: assignment
name: 5. Operational semantics
description: Small steps, big steps and types, in the language SIMPLE.
limits: {steps: 100000}
problems:
  - name: q1
    description: |
      Write out the small steps of   y = x * x - 1   in the environment {x: 3}.
    points: 5
    answer: trace
    input: x=3
    credit: partial
    reference: {kind: simple, semantics: small-step, program: y = x * x - 1}
    samples:
      - name: right
        score: 5
        text: |
          ⟨y = x * x - 1, {x: 3}⟩
          → ⟨y = 3 * x - 1, {x: 3}⟩
          → ⟨y = 3 * 3 - 1, {x: 3}⟩
          → ⟨y = 9 - 1, {x: 3}⟩
          → ⟨y = 8, {x: 3}⟩
          → ⟨do-nothing, {x: 3, y: 8}⟩
      - name: looks up both at once
        score: 0
        text: |
          y = x * x - 1, {x: 3}
          y = 3 * 3 - 1, {x: 3}

  - name: q2
    description: |
      Give the big-step derivation for   while (go) { go = false }   in the environment {go: true}.
    points: 6
    answer: tree
    input: go=true
    reference: {kind: simple, semantics: big-step, program: "while (go) { go = false }"}
    samples:
      - name: right
        score: 6
        text: |
          while (go) { go = false }, {go: true} ⇓ {go: false}  [while-true]
            go ⇓ true
            go = false, {go: true} ⇓ {go: false}  [assign]
              false ⇓ false
            while (go) { go = false }, {go: false} ⇓ {go: false}  [while-false]
              go ⇓ false
      - name: never tests the loop again
        score: 0
        text: |
          while (go) { go = false }, {go: true} ⇓ {go: false}
            go ⇓ true
            go = false, {go: true} ⇓ {go: false}
              false ⇓ false

  - name: q3
    description: |
      What environment does this leave, from {a: 12, b: 18}?
        while (a != b) { if (a < b) { b = b - a } else { a = a - b } }
    points: 2
    answer: value
    input: a=12 b=18
    reference: {kind: simple, program: "while (a != b) { if (a < b) { b = b - a } else { a = a - b } }"}
    samples:
      - {name: right, score: 2, text: "{b: 6, a: 6}"}
      - {name: one round short, score: 0, text: "{a: 12, b: 6}"}

  - name: q4
    description: Write an expression for the last two digits of n, swapped. So 1234 gives 43.
    points: 4
    credit: tests
    reference: {kind: simple, program: n % 10 * 10 + n / 10 % 10}
    tests:
      - {input: n=1234, output: 43}
      - {input: n=12, output: 21}
    hidden:
      - {input: n=7, output: 70}
      - {input: n=590, output: 9}
    samples:
      - {name: another way, score: 4, text: "{kind: simple, program: n % 100 / 10 + 10 * (n % 10)}"}
      - {name: only up to 99, score: 2, text: "{kind: simple, program: n % 10 * 10 + n / 10}"}

  - name: q5
    description: A program is well typed, and its variables have values of their types. Can its run get stuck?
    points: 1
    answer: choice
    options: [never, only by dividing by zero, only in a loop]
    right: only by dividing by zero
    samples:
      - {name: right, score: 1, text: Only by dividing by zero.}
      - {name: wrong, score: 0, text: never}
