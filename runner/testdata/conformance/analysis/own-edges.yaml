# Worked out from the rules.
kind: simple
name: every-operator-has-a-type
semantics: types
program: b = !(x % 2 == -y / 3) && (x <= y) != b || x >= y
tests:
  - accept: [x=number y=number b=boolean, x=1 y=2 b=true]
  - reject: [x=number y=number, x=boolean y=number b=boolean, x=number y=number b=number]
---
kind: simple
name: the-place-of-a-type-error
semantics: types
program: |
  if (true) { do-nothing }
  else { x = 1 + (2 < 3) }
tests:
  - input: x=number
    verdict: reject
    details: {line: 15, column: 19}
---
kind: simple
name: branches
semantics: signs
program: if (x < 0) { y = 0 - x } else { y = 1 }
tests:
  - {input: x=negative, output: x=negative y=positive}
  - {input: x=zero, output: x=zero y=positive}
  - {name: a condition narrows nothing, input: x=unknown, output: x=unknown y=unknown}
---
kind: simple
name: comparisons
semantics: signs
program: a = x < y; b = x == y; c = !a; d = u && false; e = u || a
tests:
  - {input: x=negative y=zero u=unknown, output: a=true b=false c=false d=false e=true u=unknown x=negative y=zero}
  - {input: x=zero y=zero u=false, output: a=false b=true c=true d=false e=false u=false x=zero y=zero}
  - {input: x=positive y=positive u=true, output: a=unknown b=unknown c=unknown d=false e=true u=true x=positive y=positive}
---
kind: simple
name: division
semantics: signs
program: x / y
tests:
  - {name: 1 / 2 is zero, input: x=positive y=positive, output: unknown}
  - {input: x=zero y=unknown, output: zero}
  - {input: x=positive y=zero, verdict: stuck}
---
kind: simple
name: a-stuck-branch-adds-nothing
semantics: signs
program: if (b) { x = true + 1 } else { x = 1 }
tests:
  - {input: b=unknown, output: b=unknown x=positive}
  - {input: b=true, verdict: stuck}
---
kind: simple
name: loops
semantics: signs
program: while (go) { a = b; b = c; c = c - 1 }
limits: {steps: 1}
tests:
  - {name: a change takes three rounds to reach a, input: go=unknown a=1 b=1 c=1, output: go=unknown a=unknown b=unknown c=unknown}
  - {input: go=false a=1 b=1 c=1, output: go=false a=positive b=positive c=positive}
  - {name: an endless loop has a fixed point too, input: go=true a=-1 b=-1 c=-1, output: go=true a=negative b=negative c=negative}
