# A nondeterministic Turing machine. Run it with: machinectl trace FILE abba
kind: ntm
name: has-a-pair
description: Accepts the words in which some letter comes twice in a row.
alphabet: [a, b]  # the input symbols; rules may write others, and _ is the blank
start: guess
accept: [found]   # an input is accepted if any choice of rules gets here
rules:
  # In state "from", with "read" under the head: write, move (L, R or S), and go to "to".
  # Leave out "write" to keep the symbol, and "to" to stay in the state.
  - {from: guess, read: [a, b], move: R}          # either skip this letter,
  - {from: guess, read: a, move: R, to: after-a}  # or guess that the pair starts here
  - {from: guess, read: b, move: R, to: after-b}
  - {from: after-a, read: a, to: found}
  - {from: after-b, read: b, to: found}
tests:
  - accept: [aa, abba, babb]
  - reject: ["", a, abab]
  - input: abb
    trace: |      # a shortest run that accepts, with brackets around the head
      guess, (a)bb
      guess, a(b)b
      after-b, ab(b)
      found, ab(b)
