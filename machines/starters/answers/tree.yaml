# Students write parse trees, or the derivation of a big-step run.
# Check the samples with:   machinectl test THIS-FILE
kind: assignment
name: Trees
problems:
  - name: q1
    description: Show that S → SS | a is ambiguous, by two parse trees of aaa.
    points: 4
    answer: tree
    input: aaa
    count: 2                      # different trees; 1 if left out
    credit: partial               # the share of the trees that are right
    reference:
      kind: grammar
      rules: {S: S S | a}
    samples:
      - name: both
        score: 4
        text: |
          S(S(a) S(S(a) S(a)))
          [S [S [S a] [S a]] [S a]]
      - name: one
        score: 2
        text: S(S(a) S(S(a) S(a)))
