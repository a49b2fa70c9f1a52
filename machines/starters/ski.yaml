# The SKI combinator calculus. The input is the term to reduce, by three rules:
#   S a b c → a c (b c)      K a b → a      I a → a
# Try: machinectl trace THIS-FILE 'TWICE f x' --explain
kind: ski
name: my-combinators

# Each definition may use the ones above it. Any other name is a free variable.
definitions:
  COMPOSE: S (K S) K
  TWICE: S COMPOSE I

# The order of reduction: normal (outermost first) or innermost.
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
