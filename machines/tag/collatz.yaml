# Liesbeth De Mol's system. The number n is n a's, and the next word that has only
# a's is n / 2 if n is even and (3n + 1) / 2 if it is odd. It halts on reaching 1.
kind: tag
name: collatz
description: Follows the Collatz sequence of a number down to 1.
delete: 2
rules: {a: bc, b: a, c: aaa}
input: aaa
tests:
  - name: 3, 5, 8, 4, 2, 1
    trace: [aaa, abc, cbc, caaa, aaaaa, ..., aaaaaaaa, ..., aaaa, ..., aa, bc, a]
  - name: 27 takes the long way
    input: aaaaaaaaaaaaaaaaaaaaaaaaaaa
    output: a
