kind: grammar
name: simple-grammar
description: The syntax of SIMPLE statements, with a nonterminal for each level of precedence.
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
rules:
  Statements: Statement | Statement ; Statements
  Statement:
    - do-nothing
    - name = Either
    - if ( Either ) Block
    - if ( Either ) Block else Block
    - while ( Either ) Block
  Block: '{ Statements }'
  Either: Either or Both | Both
  Both: Both and Equal | Equal
  Equal: Equal equality Less | Less
  Less: Less order Sum | Sum
  Sum: Sum plus Product | Sum minus Product | Product
  Product: Product scale Unary | Unary
  Unary: minus Unary | not Unary | Atom
  Atom: number | boolean | name | ( Either )
tests:
  - accept:
      - do-nothing
      - 'x = -(1 + 2) * 3; y = !(x < 4) || true && x != 0'
      - 'while (n > 0) { if (n % 2 == 0) { n = n / 2 } else { n = n - 1 } }'
      - 'if (ready) { go = 1 }'
  - reject: ["", x =, 'x = 1;', 'while (x) x = 1', 'if = 3']
  - input: x = 1 - 2 - 3 * 4
    details: {parses: 1}
