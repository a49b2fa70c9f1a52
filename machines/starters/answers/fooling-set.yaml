# A problem whose answer is a fooling set.
#   machinectl test THIS-FILE
kind: assignment
name: fooling-set
problems:
  - name: mirrored
    description: Give an endless fooling set for the palindromes over x and y.
    points: 10
    answer: fooling-set
    reference:
      kind: language
      alphabet: [x, y]
      where: w == reverse(w)
    samples:
      - name: a y marks the middle
        score: 10
        text: |
          set: x^n y
          suffix: x^i
      - name: with no middle, every word is a palindrome
        score: 0
        text: |
          set: x^n
          suffix: x^i
