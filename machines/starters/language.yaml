# A language as a problem sheet states it. Compare a machine with it, or use it as a reference.
#   machinectl words THIS-FILE      machinectl equiv THIS-FILE grammar.yaml
kind: language
name: fewer-as-than-bs
description: Some a's, and then more b's.

alphabet: [a, b]
# An exponent repeats one item: a^n, (ab)^n, a^(2n + 1). Any other letter is a word: w w^R.
form: a^i b^j
# Numbers: + - * / % ^ and == != < <= > >=. Join conditions with && || and !.
# Words: length(w), count(w, "a"), starts(w, "ab"), ends, contains, reverse, value(w, 2).
where: i < j

tests:
  - accept: [b, abb, aabbbb]
  - reject: ["", ab, ba]  # "" is the empty word
