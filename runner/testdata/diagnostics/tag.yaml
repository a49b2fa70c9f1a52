kind: tag
delete: 0 # error bad-value
rules: {a: b}
---
kind: tag
delete: 2
alphabet: [a, b]
rules:
  a: abca # error unknown-symbol@8 "c"
  d: a # error unknown-symbol@3
  b: [a, ab] # error unknown-symbol@10
---
kind: tag
delete: 2
rules:
  ε: a # error bad-value "cannot read the empty word"
  a: [b c] # error bad-value "commas"
---
kind: cyclic-tag
rules: [1, 0120] # error unknown-symbol@14
---
kind: cyclic-tag
rules: 1 0010 # error unknown-symbol "commas"
---
kind: cyclic-tag
rules: [] # error bad-value "at least one rule"
---
kind: cyclic-tag
rules: [1, ε]
input: 10a # warning unknown-symbol@10
