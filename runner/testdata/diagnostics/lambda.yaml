kind: lambda
name: definitions
definitions:
  FACT: λn. n FACT # error recursive-definition@15 "fixed-point combinator"
  NOT: λp. p FALSE FALSE # error later-definition@14 "move "FALSE" above "NOT""
  FALSE: λa b. b
  SHADOW: λSHADOW. SHADOW
  TWICE f: f f # error bad-value@3 "parameters go in the term"
  let: λx. x # error bad-value
---
kind: lambda
name: syntax
definitions:
  A: (λx. x # error syntax@6 "never closed"
  B: λx. x) # error syntax@11 "closes nothing"
  C: λx (x x) # error syntax@9 "expected ".""
  D: λ. x # error syntax@7 "expected a name"
  E: λx. # error syntax "expected a term"
  F: let a = b # error syntax@6 "has no "in""
  G: a in b # error syntax@8 "belongs to no let"
  H: λx. x + 1 # error syntax@12 "no built-in arithmetic"
  J: f (a, b) # error syntax@10 "one after another"
  L: -> x { x ) # error syntax@11 "never closed"
  M: x. x # error syntax@7 "a dot follows"
  N: 99999999999999 # error too-large "numeral limit"
  O: a = b # error syntax@8 "definitions"
  P: A B C
---
kind: lambda
name: slips
definitions:
  OMEGA: λx.xx y # warning joined-names@13 "names: letters"
  FLIP: λxy.yx z # warning joined-names@13 "as in x y"
  SUCC: λn f x. f (n f x)
  TWO: SUC 1 # warning unknown-name@8 "did you mean "SUCC""
  LOOP: let f = λx. f x in f # warning recursive-let@21 "fixed-point"
  SQUARE: λx. f x [g x] # warning bracket-argument@19 "to group"
  FINE: λxs. cons x xs
tests:
  - input: SUCCC 1 # warning unknown-name
    verdict: halt
  - input: succ zero
    verdict: halt
  - input: λf x. f (fx # error syntax # warning joined-names
    verdict: halt
---
kind: lambda
name: letters
names: letters
definitions:
  A: λab.ab
  ab: λx.xx
---
kind: lambda
name: decode
decode: nubmer # error bad-value "did you mean "number""
---
kind: lambda
name: charset
decode: list(text) # error missing-key "charset"
