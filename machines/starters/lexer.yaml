# A lexer cuts a text into tokens, and outputs their names.
# Try: machinectl test THIS-FILE, or machinectl run THIS-FILE "let x = 12 + y"
kind: lexer
name: my-lexer
description: The tokens of simple assignments.

# Each token has a name and a regular expression. The longest match wins, and then the
# first listed, so keywords go above names. White space between tokens is skipped.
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
