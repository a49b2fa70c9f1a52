kind: iota
name: iota-basis
description: S, K and I from the one combinator ι, and so everything else too.

definitions:
  IDENTITY: ι ι
  CONSTANT: ι (ι (ι ι))
  SHARE: ι (ι (ι (ι ι)))
  SWAP: SHARE (CONSTANT (SHARE IDENTITY)) CONSTANT

input: SWAP x y

tests:
  - output: y x
  - {input: IDENTITY x, output: x}
  - {input: CONSTANT, output: K}
  - {input: SHARE, output: S}
  - input: IDENTITY
    trace: |
      ι ι
      ι S K
      S S K K
      S K (K K)
