# A language of your own, by its syntax and inference rules.
#   machinectl trace THIS-FILE '1 + 2 + 3'      machinectl check THIS-FILE
kind: semantics
name: sums
description: Sums and a conditional, by small steps.

# A sort's name, with any digits and primes, is a metavariable. All else is a terminal.
syntax: |
  n ::= integer
  e ::= n | e + e | if e then e else e
  E ::= □ | E + e | n + E | if E then e else e
# The tightest line comes first.
precedence: |
  left e + e
# With "final", a run steps until it can step no more.
judgements:
  step: {form: e --> e', out: e', final: n}
rules: |
  where n = n1 + n2
  ------------------- add
  E[n1 + n2] --> E[n]

  where n != 0
  --------------------------------- then
  E[if n then e1 else e2] --> E[e1]

  --------------------------------- else
  E[if 0 then e1 else e2] --> E[e2]
# "check" looks for counterexamples to these.
properties: |
  e --> e1    e --> e2
  -------------------- determinism
  where e1 = e2

tests:
  - input: if 1 + -1 then 5 else 2 + 3 + 4
    output: 9
    steps: 4
  - {input: if 2 then 5 else 6, output: 5}
  - holds: determinism
