kind: lexer
name: my-lexer
description: The tokens of simple assignments.

tokens:
  let: let
  name: '[a-z]+'
  number: '[0-9]+'
  equals: '='
  plus: '\+'

tests:
  - input: let x = 12 + y
    output: let name equals number plus name
  - input: letter
    output: name
  - reject: ['x = $']
