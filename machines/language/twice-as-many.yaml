kind: language
name: twice-as-many
description: The words with twice as many a's as b's, in any order.
alphabet: [a, b]
where: count(w, "a") == 2 * count(w, "b")
tests:
  - accept: ["", aab, baa, abaaab]
  - reject: [a, ab, aaab]
  - equivalent: {kind: grammar, rules: {S: S a S a S b S | S a S b S a S | S b S a S a S | ε}}
