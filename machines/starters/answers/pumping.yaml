# A problem whose answer is a word for the pumping lemma.
#   machinectl test THIS-FILE
kind: assignment
name: pumping
problems:
  - name: more-xs
    description: Show by the pumping lemma that the words x^m y^n with m > 2n are no regular language.
    points: 10
    answer: pumping
    lemma: regular  # or context-free
    reference:
      kind: language
      alphabet: [x, y]
      form: x^m y^n
      where: m > 2n
    samples:
      - name: pumped down
        score: 10
        text: |
          word: x^(2p + 1) y^p
          i: 0
      - name: pumped up, it stays in the language
        score: 0
        text: |
          word: x^(2p + 1) y^p
          i: 2
