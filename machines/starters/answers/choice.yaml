# Students pick all the right options, and no other.
# Check the samples with:   machinectl test THIS-FILE
kind: assignment
name: A choice
problems:
  - name: q1
    description: Which of these can accept the palindromes over {a, b}?
    points: 2
    answer: choice
    options: [a DFA, a DPDA, an NPDA, a Turing machine]
    right: [an NPDA, a Turing machine]      # or just one; students never see it
    samples:
      - {name: both, score: 2, text: "a turing machine\nan NPDA"}
      - {name: only one, score: 0, text: an NPDA}
