kind: grammar
name: bracket-grammar
description: Balanced round and square brackets, with one parse for each word.
rules:
  S: ( S ) S | [ S ] S | ε
tests:
  - accept: ["", (), '[]()', '([()])']
  - reject: [(, )(, '([)]']
  - input: ()
    trace: |
      S
      ( S ) S
      ( ) S
      ( )
