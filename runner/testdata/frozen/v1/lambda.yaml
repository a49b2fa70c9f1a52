kind: lambda
name: my-terms

definitions:
  TRUE: λa b. a
  FALSE: λa b. b
  NOT: λp. p FALSE TRUE
  PLUS: λm n f x. m f (n f x)

strategy: normal

input: NOT TRUE

tests:
  - output: FALSE
  - input: (\x y. x y) y
    output: λz. y z
  - with: {decode: number}
    input: PLUS 2 3
    output: 5
