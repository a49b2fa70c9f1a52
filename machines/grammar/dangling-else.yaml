kind: grammar
name: dangling-else
description: Conditionals in which an else can belong to either of two ifs.
alphabet: [if, then, else, ready, go]
rules:
  S: if ready then S | if ready then S else S | go
tests:
  - accept: [go, if ready then go else go]
  - reject: [if ready go, go else go]
  - input: if ready then if ready then go else go
    details: {parses: 2}
