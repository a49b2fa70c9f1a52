kind: semantics
name: choice
description: Arithmetic with a free choice, in which either operand may step first.
outcomes: all
syntax: |
  n ::= integer
  x ::= name
  e ::= n | x | e + e | e or e | let x = e in e
  E ::= □ | E + e | e + E | let x = E in e
precedence: |
  left e + e
  left e or e
binders: |
  let x = e1 in e2 binds x in e2
judgements:
  step: {form: e → e', out: e', final: n}
rules: |
  where n = n1 + n2
  ----------------- add
  E[n1 + n2] → E[n]

  ------------------- first
  E[e1 or e2] → E[e1]

  ------------------- second
  E[e1 or e2] → E[e2]

  ----------------------------- let
  E[let x = n in e] → E[e[n/x]]
properties: |
  # False on purpose: that is what a choice is.
  e → e1    e → e2
  ---------------- determinism
  where e1 = e2
tests:
  - input: (1 or 2) + (10 or 20)
    output: [11, 12, 21, 22]
    details: {configurations: 13, stuck: 0}
  - name: a name stands for one choice
    input: let a = 1 or 2 in a + a
    output: [2, 4]
  - fails: determinism
