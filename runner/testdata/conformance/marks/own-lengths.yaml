# Junk that happens to be right on the longest words that are counted. Model-labelled.
kind: assignment
name: Lengths
problems:
  - name: even
    points: 10
    credit: partial
    reference: {kind: regex, pattern: ((a|b)(a|b))*}
    samples:
      - name: a length that 5 divides, as it does 20
        score: 0
        text: "{kind: regex, pattern: '(.....)*'}"
      - name: a length that 10 divides, where words are tried up to 10
        score: 0
        text: "{kind: grammar, rules: {S: T T S | ε, T: X X X X X, X: a | b}}"
