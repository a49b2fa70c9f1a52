kind: simple
name: sum-of-squares
description: A sum of squares is never negative, as the nine pairs of signs show.
semantics: signs
program: x * x + y * y
input: {x: negative, y: positive}
tests:
  - {input: x=negative y=negative, output: positive}
  - {input: x=negative y=zero, output: positive}
  - {input: x=negative y=positive, output: positive}
  - {input: x=zero y=negative, output: positive}
  - {input: x=zero y=zero, output: zero}
  - {input: x=zero y=positive, output: positive}
  - {input: x=positive y=negative, output: positive}
  - {input: x=positive y=zero, output: positive}
  - {input: x=positive y=positive, output: positive}
  - name: the analysis does not know that both factors are the same x
    input: x=unknown y=positive
    output: unknown
