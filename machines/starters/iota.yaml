# Iota, a calculus of one combinator. The input is the term to reduce, by the rule
#   ι a → a S K
# and the rules of S and K. Type ι as iota if that is easier.
# Try: machinectl trace THIS-FILE 'SAME x' --explain
kind: iota
name: my-iota

# Each definition may use the ones above it. Any other name is a free variable.
definitions:
  SAME: ι ι
  FIRST: ι (ι SAME)

input: FIRST x y

tests:
  - output: x
  - input: SAME x
    output: x
  - input: iota x
    output: x S K
