kind: lambda
name: quine
description: A term whose normal form is its own source code, as data.

# The code of a term is the term with each call t u written "a t u" and each
# function λx. t written "l (λx. t)", all under λa l. So the code of λx. x x is
#   λa l. l (λx. a x x)
# Given a code s, SELF writes a call: of s, on the code of s. It gets the code of
# a code by running it with an a and an l that write calls of a and l.
definitions:
  SELF: λs c d. c (s c d) (d (λp. d (λq. s (λt u. c (c p t) u) (λf. c q (d f)))))
  # The code of SELF.
  CODE: >-
    λg. λh. h (λs. h (λc. h (λd. g (g c (g (g s c) d)) (g d (h (λp. g d (h (λq. g (g s (h (λt. h
    (λu. g (g c (g (g c p) t)) u)))) (h (λf. g (g c q) (g d f)))))))))))

input: SELF CODE

tests:
  - name: with plain calls and functions, CODE is SELF
    input: CODE (λt u. t u) (λf. f)
    output: SELF
  - name: the result is the code of SELF CODE
    output: >-
      λa. λl. a (l (λs. l (λc. l (λd. a (a c (a (a s c) d)) (a d (l (λp. a d (l (λq. a (a s (l
      (λt. l (λu. a (a c (a (a c p) t)) u)))) (l (λf. a (a c q) (a d f)))))))))))) (l (λg. l (λh.
      a h (l (λs. a h (l (λc. a h (l (λd. a (a g (a (a g c) (a (a g (a (a g s) c)) d))) (a (a g d)
      (a h (l (λp. a (a g d) (a h (l (λq. a (a g (a (a g s) (a h (l (λt. a h (l (λu. a (a g (a (a
      g c) (a (a g (a (a g c) p)) t))) u))))))) (a h (l (λf. a (a g (a (a g c) q)) (a (a g d)
      f))))))))))))))))))))
