kind: simple
program: if (x = 1) { y = 1 }  # error syntax@16 "=="
---
kind: simple
program: x == 1; y = 2  # error syntax "assign it"
---
kind: simple
program: y = 2; x == 1  # error syntax "to assign"
---
kind: simple
program: x = 1 y = 2  # error syntax@16 "between statements"
---
kind: simple
program: while (b) { x = 1 } y = 2  # error syntax@30 "also after"
---
kind: simple
program: if (a and b) { x = 1 }  # error syntax@16 "&&"
---
kind: simple
program: x = a or b  # error syntax@16 "||"
---
kind: simple
program: if (not b) { x = 1 }  # error syntax "for not"
---
kind: simple
program: if x < 1 { x = 1 }  # error syntax@13 "in brackets"
---
kind: simple
program: while (x < 1) x = 1  # error syntax@24 "in braces"
---
kind: simple
program: while (x < 1 { x = 1 }  # error syntax@16 "never closed"
---
kind: simple
program: while (x < 1) { x = 1  # error syntax@24 "never closed"
---
kind: simple
program: x = 1 }  # error syntax@16 "closes nothing"
---
kind: simple
program: if (b) { x = 1 }; else { x = 2 }  # error syntax@28 "straight after"
---
kind: simple
program: if (b) { x = 1 } elif (c) { x = 2 }  # error syntax@27 "else if"
---
kind: simple
program: x += 2  # error syntax@12 "x = x + "
---
kind: simple
program: x++  # error syntax@11 "x = x + 1"
---
kind: simple
program: x := 2  # error syntax@12 "write"
---
kind: simple
program: x = 2y  # error syntax@15 "2 * y"
---
kind: simple
program: x = 1.5  # error syntax@15 "whole"
---
kind: simple
program: x = 2 ^ 3  # error syntax@16 "power"
---
kind: simple
program: x ≤ 2  # error syntax@12 "<="
---
kind: simple
program: x = 1 +  # error syntax@17 "expected an expression"
---
kind: simple
program: x = 1;; y = 2  # error syntax@16 "expected a statement"
---
kind: simple
program: var x = 1  # error syntax "not declared"
---
kind: simple
program: x = 1; print(x)  # error syntax "the output is"
---
kind: simple
program: While (b) { x = 1 }  # error syntax "lower case"
---
kind: simple
program: x = 1; skip  # error syntax "do-nothing"
---
kind: simple
program: ""  # error syntax "a program is"
---
kind: simple
program: |
  x = 1;
  while (x < 5) {
    x = x + 1
    y = x  # error syntax@5 "between statements"
  }
---
kind: simple
program: count + x
semantics: smallstep  # error bad-value "small-step"
---
kind: simple
program: count + x
tests:
  - {input: x=1 x=2, output: 1}  # error bad-value@17 "twice"
  - {input: x=one, output: 1}  # error bad-value@15 "whole number"
  - {input: x=number, output: 1}  # error bad-value "semantics: types"
  - {input: x=1.5, output: 1}  # error syntax@15 "whole number"
  - {input: 5, output: 1}  # error syntax "x=1 b=true"
  - {input: cuont=1 x=1, output: 2}  # warning unused-variable@13 "count"
---
kind: simple
program: x
semantics: signs
input: x=postive  # error bad-value@10 "positive"
---
# Every line's mistake is found, and none is made up for the braces around them.
kind: simple
program: |
  total = 0
  i = 1;  # error syntax@3 "between statements"
  while (i < 5 and total < 9) {  # error syntax "&&"
    if (i = 2) {  # error syntax "=="
      total = total +
        i;
      i++  # error syntax "i = i + 1"
    } else {
      i = i + 1
    }
    total = total * 2  # error syntax@5 "between statements"
  };
  done = true
