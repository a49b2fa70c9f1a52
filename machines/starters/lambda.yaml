# The untyped lambda calculus. The input is the term to reduce.
# Try: machinectl trace THIS-FILE 'NOT TRUE' --explain
kind: lambda
name: my-terms

# A function is written λx. body, or \x. body; λx y. body takes two arguments.
# A call is written f x, with a space. Digits are Church numerals.
# Each definition may use the ones above it.
definitions:
  TRUE: λa b. a
  FALSE: λa b. b
  NOT: λp. p FALSE TRUE
  PLUS: λm n f x. m f (n f x)

# The order of reduction: normal, applicative, name, value or need.
strategy: normal

input: NOT TRUE

tests:
  # Terms are compared as terms, so the names of parameters do not matter.
  - output: FALSE
  - input: (\x y. x y) y
    output: λz. y z
  # decode prints the result as data.
  - with: {decode: number}
    input: PLUS 2 3
    output: 5
