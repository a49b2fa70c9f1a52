kind: assignment
name: 2. Regular languages
description: Write a pattern, and show that some languages have none.
problems:
  - name: q1
    description: Give a pattern for the words over {a, b} in which every b has an a straight after it.
    points: 6
    credit: partial
    reference: {kind: regex, pattern: (a|ba)*}
    require: {kind: regex}
    tests:
      - accept: ["", aba]
      - reject: [ab]
    hidden:
      - reject: [bba]
    samples:
      - {name: another way, score: 6, text: "{kind: regex, pattern: a*(baa*)*}"}
      - {name: forgets the empty word, score: [4, 5.9], text: "{kind: regex, pattern: (a|ba)(a|ba)*}"}

  - name: q2
    description: Give a shortest word over {a, b} that a*(ab)*b* does not match.
    points: 2
    answer: word
    want: reject
    shortest: true
    reference: {kind: regex, pattern: a*(ab)*b*}
    samples:
      - {name: right, score: 2, text: ba}
      - {name: too long, score: 0, text: aba}

  - name: q3
    description: Show by the pumping lemma that { a^m b^n | m < n } is not regular.
    points: 6
    answer: pumping
    reference: {kind: language, alphabet: [a, b], form: a^m b^n, where: m < n}
    samples:
      - {name: pumped up, score: 6, text: "word: a^p b^(p + 1)\ni: 2"}
      - {name: a word that can be pumped, score: 0, text: "word: b^p"}

  - name: q4
    description: Give an endless fooling set for the words over {a, b} that have twice as many a's as b's.
    points: 6
    answer: fooling-set
    reference:
      kind: language
      alphabet: [a, b]
      where: count(w, "a") == 2 * count(w, "b")
    samples:
      - {name: right, score: 6, text: "set: b^n\nsuffix: a^(2i)"}
      - {name: all of its words are alike, score: 0, text: "set: (aab)^n\nsuffix: (aab)^i"}

  - name: q5
    description: Which of these languages over {a, b} are regular?
    points: 3
    answer: choice
    options: [as many a as b, as many ab as ba, an even number of a, the palindromes]
    right: [as many ab as ba, an even number of a]
    samples:
      - {name: right, score: 3, text: "an even number of a\nas many ab as ba"}
      - {name: only the plain one, score: 0, text: an even number of a}
