# Students write any valid chain: a derivation, an accepting run or a reduction.
# Check the samples with:   machinectl test THIS-FILE
kind: assignment
name: A chain of steps
problems:
  - name: q1
    description: With S → LR, L → aL | a and R → b, derive aab.
    points: 4
    answer: steps
    input: aab
    order: any                    # or leftmost or rightmost; for terms, strategy
    # goal: a L b                 # where the chain ends, if not at the word or the normal form
    credit: partial               # the share of the way that the valid steps have come
    reference:
      kind: grammar
      rules: {S: L R, L: a L | a, R: b}
    samples:
      - name: from the right
        score: 4
        text: S => LR => Lb => aLb => aab
      - name: two rules in the last step
        score: 2
        text: S => LR => aLR => aab
