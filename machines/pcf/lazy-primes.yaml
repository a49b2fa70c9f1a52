kind: pcf
name: lazy-primes
description: The endless stream of primes, sieved by need.
strategy: need
definitions:
  # A stream is a function that hands its first element and its rest to a selector.
  cons: fun first rest select -> select first rest
  head: fun s -> s (fun first rest -> first)
  tail: fun s -> s (fun first rest -> rest)
  nth: fixfun nth n s -> ifz n then head s else nth (n - 1) (tail s)
  from: fixfun from n -> cons n (from (n + 1))
  remainder: fun m n -> m - m / n * n
  without: |
    fixfun without p s ->
      let rest = without p (tail s) in
      ifz remainder (head s) p then rest else cons (head s) rest
  sieve: fixfun sieve s -> cons (head s) (sieve (without (head s) (tail s)))
  primes: sieve (from 2)
input: nth 99 primes
tests:
  - output: 541
  - {input: head primes, output: 2}
  - name: by value the stream is never finished
    with: {strategy: value}
    limits: {steps: 10000}
    verdict: limit
