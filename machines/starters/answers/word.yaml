# Students give words that the reference treats in one way.
# Check the samples with:   machinectl test THIS-FILE
kind: assignment
name: Words
problems:
  - name: q1
    description: Give two words of two or three symbols over {a, b} that are not in a*b*.
    points: 2
    answer: word
    want: reject                  # or accept, loop or ambiguous
    count: 2                      # 1 if left out
    length: [2, 3]                # or one number; any length if left out
    # shortest: true              # allows only the least length that has such a word
    credit: partial               # the share of the words that are right
    reference: {kind: regex, pattern: a*b*}
    samples:
      - {name: both, score: 2, text: "ba\naba"}
      - {name: one is in the language, score: 1, text: "ba\nabb"}
