kind: regex
name: no-double-b
description: Matches the words in which every b directly follows an a.
pattern: (a(|b))*
tests:
  - accept: ["", a, ab, aba, abaab]
  - reject: [b, abba]
