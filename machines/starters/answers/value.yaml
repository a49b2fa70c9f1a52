# Students give the reference's output on the input, or its verdict if it has none.
# Check the samples with:   machinectl test THIS-FILE
kind: assignment
name: A value
problems:
  - name: q1
    description: What is the normal form of (λf. λx. f (f x)) (λy. z y)?
    points: 2
    answer: value
    input: (λf. λx. f (f x)) (λy. z y)
    reference: {kind: lambda}
    samples:
      - {name: with another bound name, score: 2, text: \a. z (z a)}
      - {name: not fully reduced, score: 0, text: λx. z ((λy. z y) x)}
