kind: lambda
name: church-booleans
description: Logic in which a truth value is a choice between two arguments.

definitions:
  TRUE: λa b. a
  FALSE: λa b. b
  NOT: λp. p FALSE TRUE
  AND: λp q. p q FALSE
  OR: λp q. p TRUE q
  XOR: λp q. p (NOT q) q

input: AND TRUE (NOT FALSE)

tests:
  - output: TRUE
  - {input: AND TRUE FALSE, output: FALSE}
  - {input: OR FALSE TRUE, output: TRUE}
  - {input: XOR TRUE TRUE, output: FALSE}
  - {input: NOT FALSE yes no, output: yes, steps: 5}
  - {with: {decode: boolean}, input: XOR FALSE TRUE, output: true}
