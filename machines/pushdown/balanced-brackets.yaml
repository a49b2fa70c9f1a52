kind: dpda
name: balanced-brackets
description: Round and square brackets, each closed in the right order.
start: level
accept: [level]
bottom: $
# The stack holds the brackets that are open.
rules:
  - {from: level, read: (, push: (, to: inside}
  - {from: level, read: '[', push: '[', to: inside}
  - {from: inside, read: (, pop: (, push: [(, (]}
  - {from: inside, read: (, pop: '[', push: [(, '[']}
  - {from: inside, read: '[', pop: (, push: ['[', (]}
  - {from: inside, read: '[', pop: '[', push: ['[', '[']}
  - {from: inside, read: ), pop: (}
  - {from: inside, read: ']', pop: '['}
  - {from: inside, read: ε, pop: $, push: $, to: level}
tests:
  - accept: ["", (), '[]()', '([])', '[()[]]', (()())]
  - reject: [(, ), )(, '(]', '([)]', (()]
  - input: ([])
    trace: |
      level, ([]), $
      inside, []), ($
      inside, ]), [($
      inside, ), ($
      inside, ε, $
      level, ε, $
