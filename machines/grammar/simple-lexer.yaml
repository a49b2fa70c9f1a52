kind: lexer
name: simple-lexer
description: The tokens of the SIMPLE language; keywords come first, so that they win over names.
tokens:
  if: if
  else: else
  while: while
  do-nothing: do-nothing
  boolean: true|false
  name: '[a-z_][a-z0-9_]*'
  number: '[0-9]+'
  or: '\|\|'
  and: '&&'
  equality: '==|!='
  order: '<=?|>=?'
  plus: '\+'
  minus: '-'
  scale: '[*/%]'
  not: '!'
  '=': '='
  ';': ';'
  '(': '\('
  ')': '\)'
  '{': '\{'
  '}': '\}'
tests:
  - input: 'while (n >= 1 && !done) { n = n - 1 }'
    output: 'while ( name order number and not name ) { name = name minus number }'
  - input: 'if (a == b || false) { do-nothing } else { a = a % 2; b = b + 1 }'
    output: 'if ( name equality name or boolean ) { do-nothing } else { name = name scale number ; name = name plus number }'
  - name: the longest match wins
    input: iffy truest
    output: name name
  - reject: ['x = 1 & 2']
