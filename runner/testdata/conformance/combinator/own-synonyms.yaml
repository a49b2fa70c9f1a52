# Worked out from the rules. The strategies applicative and innermost are one, in every calculus.
kind: ski
name: ski
input: K x (I y)
tests:
  - {with: {strategy: normal}, steps: 1}
  - {with: {strategy: innermost}, steps: 2}
  - {with: {strategy: applicative}, steps: 2}
---
kind: iota
name: iota
input: K x (I y)
tests:
  - {with: {strategy: innermost}, steps: 2}
  - {with: {strategy: applicative}, steps: 2}
---
kind: lambda
name: lambda
input: λz. (λa. x) ((λb. b) z)
tests:
  - {with: {strategy: normal}, steps: 1}
  - {with: {strategy: innermost}, steps: 2}
  - {with: {strategy: applicative}, steps: 2}
