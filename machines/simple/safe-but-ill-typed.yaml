kind: simple
name: safe-but-ill-typed
description: No run of this gets stuck, yet no one type fits the variable held.
semantics: types
program: |
  if (counting) { held = 10 } else { held = false };
  if (counting) { total = held + 1 } else { total = 0 }
input: {counting: boolean, held: number, total: number}
tests:
  - reject:
      - counting=boolean held=number total=number
      - counting=boolean held=boolean total=number
  - with: {semantics: big-step}
    input: counting=true
    output: {counting: true, held: 10, total: 11}
  - with: {semantics: big-step}
    input: counting=false
    output: {counting: false, held: false, total: 0}
