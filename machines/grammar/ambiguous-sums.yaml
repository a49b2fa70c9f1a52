kind: grammar
name: ambiguous-sums
description: Sums with no rule for grouping, so that the parses are counted by the Catalan numbers.
rules:
  E: E + E | x
tests:
  - reject: [x+, xx]
  - {input: x+x, details: {parses: 1}}
  - {input: x+x+x, details: {parses: 2}}
  - {input: x+x+x+x+x+x, details: {parses: 42}}
