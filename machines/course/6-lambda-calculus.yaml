kind: assignment
name: 6. The lambda calculus
description: Reduction, strategies, and programming with functions alone.
limits: {steps: 100000}
problems:
  - name: q1
    description: Reduce   OR FALSE (NOT FALSE)   to normal form, one β-step at a time and in any order.
    points: 6
    answer: steps
    input: OR FALSE (NOT FALSE)
    credit: partial
    prelude: &booleans
      TRUE: λt f. t
      FALSE: λt f. f
      NOT: λp. p FALSE TRUE
      OR: λp q. p TRUE q
    reference: {kind: lambda}
    samples:
      - name: the argument first
        score: 6
        text: |
          OR FALSE (NOT FALSE)
          → OR FALSE (FALSE FALSE TRUE)
          → OR FALSE ((\f. f) TRUE)
          → OR FALSE TRUE
          → (\q. FALSE TRUE q) TRUE
          → FALSE TRUE TRUE
          → (\f. f) TRUE
          → TRUE
      - name: two steps, and then a leap
        score: [1.5, 2]
        text: OR FALSE (NOT FALSE) →β (λq. FALSE TRUE q) (NOT FALSE) →β FALSE TRUE (NOT FALSE) →β TRUE

  - name: q2
    description: Reduce   (λx y. x) ((λz. z) (λw. w))   by value, as far as that goes.
    points: 3
    answer: steps
    input: (λx y. x) ((λz. z) (λw. w))
    order: strategy
    reference: {kind: lambda, strategy: value}
    samples:
      - {name: right, score: 3, text: (λx y. x) (λw. w) →β λy w. w}
      - {name: by name, score: 0, text: λy. (λz. z) (λw. w)}

  - name: q3
    description: What is the normal form of   (λx y. y x) y   ? Mind the free variable.
    points: 2
    answer: value
    input: (λx y. y x) y
    reference: {kind: lambda}
    samples:
      - {name: right, score: 2, text: \f. f y}
      - {name: captures it, score: 0, text: \y. y y}

  - name: q4
    description: Define XOR, which is TRUE if just one of its two arguments is.
    points: 4
    credit: tests
    prelude: *booleans
    reference:
      kind: lambda
      definitions: {XOR: λp q. p (NOT q) q}
    tests:
      - {input: XOR TRUE FALSE, output: "TRUE"}
      - {input: XOR FALSE FALSE, output: "FALSE"}
    hidden:
      - {input: XOR FALSE TRUE, output: "TRUE"}
      - {input: XOR TRUE TRUE, output: "FALSE"}
    samples:
      - {name: another way, score: 4, text: "{kind: lambda, definitions: {XOR: λp. p NOT (λq. q)}}"}
      - {name: that is OR, score: 3, text: "{kind: lambda, definitions: {XOR: OR}}"}
