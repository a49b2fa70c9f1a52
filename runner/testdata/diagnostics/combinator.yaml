kind: ski
name: not-combinators
definitions:
  A: λx. x # error syntax@6 "convert --to ski"
  B: S 2 # error syntax@8 "numeral"
  C: S C # error recursive-definition "fixed-point combinator"
---
kind: ski
name: slips
definitions:
  I: S K K # warning hidden-combinator
input: SKKx # warning joined-names "S K K x"
