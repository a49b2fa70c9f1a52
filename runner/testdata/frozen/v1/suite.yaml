kind: suite
name: my-suite

machine:
  kind: regex
  pattern: a(a|b)*

tests:
  - accept: [a, ab, abba]
  - reject: ["", b, ba]
