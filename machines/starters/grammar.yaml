# A context-free grammar: rules that rewrite a start symbol into the words of a language.
# Try: machinectl test THIS-FILE, or machinectl trace THIS-FILE aabbc
kind: grammar
name: my-grammar
description: Some a's, as many b's, and then any number of c's.

# Each line is a production. Alternatives are separated by |, and ε is the empty one.
# The first left side is the start symbol. Any character without a rule is a
# terminal; a longer terminal, or the character |, goes in quotes: S -> x 'id'
rules: |
  S -> P C
  P -> a P b | ε
  C -> c C | ε

tests:
  - accept: ["", ab, aabbc, ccc]
  - reject: [a, ba, abb, cab]
  - input: ab
    details: {parses: 1}
    trace: | # a leftmost derivation
      S
      P C
      a P b C
      a b C
      a b
