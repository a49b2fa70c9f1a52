# A nondeterministic Turing machine. Run it with: machinectl trace FILE abba
kind: ntm
name: has-a-pair
description: Accepts the words in which some letter comes twice in a row.
alphabet: [a, b]  # the input symbols; rules may write others, and _ is the blank
start: guess
accept: [found]   # an input is accepted if any choice of rules gets here
# Each line is: state, symbol under the head -> next state, symbol written, move (L, R or S).
rules: |
  guess, a -> guess, a, R    // either skip this letter,
  guess, b -> guess, b, R
  guess, a -> after-a, a, R  // or guess that the pair starts here
  guess, b -> after-b, b, R
  after-a, a -> found, a, S
  after-b, b -> found, b, S
tests:
  - accept: [aa, abba, babb]
  - reject: ["", a, abab]
  - input: abb
    trace: |      # a shortest run that accepts, with brackets around the head
      guess, (a)bb
      guess, a(b)b
      after-b, ab(b)
      found, ab(b)
