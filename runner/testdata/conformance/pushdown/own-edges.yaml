kind: dpda
name: accepts-inside-an-endless-loop
start: p
accept: f
rules:
  - {from: p, read: a, to: q}
  - {from: q, read: ε, push: X, to: f}
  - {from: f, read: ε, push: X, to: q}
tests:
  - accept: [a]
  - reject: ["", aa]
  - input: aa
    steps: 3
    trace: |
      p, aa, ε
      q, a, ε
      f, a, X
      q, a, XX
---
kind: npda
name: steps-do-not-bind
start: p
accept: p
limits: {steps: 1}
rules:
  - {from: p, read: a, push: X}
  - {from: p, read: a, push: Y}
tests:
  - input: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    verdict: accept
    steps: 64
  - reject: [aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab]
---
kind: dpda
name: long-symbols-print-with-spaces
start: p
accept-by: empty
bottom: [Z1, Z0]
rules:
  - {from: p, read: open, push: A}
  - {from: p, read: close, pop: [A, Z1, Z0]}
tests:
  - input: openclose
    trace: |
      p, open close, Z1 Z0
      p, close, A Z1 Z0
      p, ε, ε
---
kind: dpda
name: declared-lambda-is-a-symbol
alphabet: [λ]
start: p
accept: q
rules:
  - {from: p, read: λ, push: λ, to: r}
  - {from: r, read: eps, pop: λ, to: q}
tests:
  - accept: [λ]
  - reject: ["", ε, λλ]
---
kind: npda
name: no-rules
start: p
accept-by: empty
rules: []
tests:
  - accept: [""]
  - reject: [a]
---
kind: dpda
name: trace-goes-past-endless-free-moves
start: q
accept: q
rules:
  - {from: q, read: ε, push: X}
tests:
  - input: a
    verdict: reject
    trace: |
      q, a, ε
      q, a, X
      q, a, XX
      q, a, XXX
      q, a, XXXX
      ...
