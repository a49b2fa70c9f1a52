# Students hand in a grammar's FIRST sets, its FOLLOW sets or a CYK table.
kind: assignment
name: table
problems:
  - name: follow
    description: Give FOLLOW of each nonterminal, with $ for the end of the input.
    points: 10
    answer: table
    table: follow # or first; or cyk, with the word as "input"
    credit: partial # the share of the cells that are right
    reference:
      kind: grammar
      rules:
        S: ( L ) | x
        L: S L | ε
    samples:
      - name: right
        score: 10
        text: |
          FOLLOW(S) = {(, ), x, $}
          FOLLOW(L) = {)}
      - name: forgets that L can be empty
        score: 5
        text: |
          S: ( x $
          L: )
      - name: every terminal everywhere
        score: 0
        text: |
          S: ( ) x $
          L: ( ) x $
