kind: lambda
name: church-numerals
description: Arithmetic in which the number n is the function that applies another n times.

definitions:
  SUCC: λn f x. f (n f x)
  PLUS: λm n f x. m f (n f x)
  TIMES: λm n f. m (n f)
  POWER: λm n. n m
  PRED: λn f x. n (λg h. h (g f)) (λu. x) (λu. u)
  MINUS: λm n. n PRED m
  ISZERO: λn. n (λx a b. b) (λa b. a)
  Y: λf. (λx. f (x x)) (λx. f (x x))
  FACTORIAL: Y (λfactorial n. ISZERO n 1 (TIMES n (factorial (PRED n))))

input: FACTORIAL 5
decode: number

tests:
  - output: 120
  - {input: PLUS 2 3, output: 5}
  - {input: TIMES 6 7, output: 42}
  - {input: POWER 2 10, output: 1024}
  - {input: MINUS 9 4, output: 5}
  - {name: there are no negative numbers, input: MINUS 4 9, output: 0}
  - with: {decode: term}
    input: SUCC 1
    trace: |
      (λn f x. f (n f x)) (λf x. f x)
      λf x. f ((λf x. f x) f x)
      λf x. f ((λx. f x) x)
      λf x. f (f x)
  - name: by value, Y unfolds for ever
    with: {strategy: value}
    limits: {steps: 10000}
    verdict: limit
