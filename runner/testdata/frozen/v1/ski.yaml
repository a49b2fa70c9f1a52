kind: ski
name: my-combinators

definitions:
  COMPOSE: S (K S) K
  TWICE: S COMPOSE I

strategy: normal

input: TWICE f x

tests:
  - output: f (f x)
  - input: COMPOSE f g x
    output: f (g x)
  - input: S K K x
    trace: |
      S K K x
      K x (K x)
      x
