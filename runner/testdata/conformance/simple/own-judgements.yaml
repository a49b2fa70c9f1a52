# Worked out from the rules. Spacing, numerals' zeros and the names of rules are free in a judgement.
kind: simple
name: judgements
program: x = 1 + 2
tests:
  - with: {semantics: big-step}
    trace: |
      x=1+2,{} ⇓ x=3
      1+2 ⇓ 03 [add]
      1⇓1
      2 => 2
  - with: {semantics: types}
    input: x=number
    trace: |
      x=1+2:void
      (1+2):number[add]
      ...
