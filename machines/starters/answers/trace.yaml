# Students write out the reference's one run on the input.
# Check the samples with:   machinectl test THIS-FILE
kind: assignment
name: A trace
problems:
  - name: q1
    description: The NFA guesses where its last "ab" starts. Trace it on aab, giving sets of states.
    points: 6
    answer: trace
    input: aab
    credit: partial               # the share of the steps before the first wrong one
    reference:
      kind: nfa
      start: p
      accept: [r]
      rules:
        p: {a: [p, q], b: p}
        q: {b: r}
    samples:
      - name: right
        score: 6
        text: ({p}, aab) ⊢ ({p, q}, ab) ⊢ ({q, p}, b) ⊢ ({p, r}, ε)
      - name: loses a state in the last step
        score: 4
        text: ({p}, aab) ⊢ ({p, q}, ab) ⊢ ({p, q}, b) ⊢ ({r}, ε)
