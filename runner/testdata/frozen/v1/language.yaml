kind: language
difference:
  - kind: language
    alphabet: [a, b, c]
    form: w c w^R c^(2n + 1)
    over: {w: [a, b]}
    where: count(w, "a") == n || prime(length(w))
  - {kind: regex, pattern: cc}
tests:
  - accept: [acaccc, bcbc, abcbac]
  - reject: [cc, acac, abcabc]
