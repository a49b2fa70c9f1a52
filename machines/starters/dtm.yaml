# A deterministic Turing machine. Run it with: machinectl trace FILE aabb
kind: dtm
name: as-then-bs
description: Accepts some a's followed by just as many b's.
alphabet: [a, b]  # the input symbols; rules may write others, and _ is the blank
start: first
accept: [done]    # the machine stops on entering one; with no rule to apply, it rejects
# Each line is: state, symbol under the head -> next state, symbol written, move (L, R or S).
rules: |
  first, a -> right, _, R  // erase the first a
  first, _ -> done, _, S   // nothing is left
  right, a -> right, a, R
  right, b -> right, b, R
  right, _ -> last, _, L
  last, b -> left, _, L    // erase the last b
  left, a -> left, a, L
  left, b -> left, b, L
  left, _ -> first, _, R
tests:
  - accept: ["", ab, aabb]
  - reject: [a, ba, aab, abab]
  - input: ab
    trace: |      # the state, then the tape with brackets around the head
      first, (a)b
      right, (b)
      right, b(_)
      last, (b)
      left, (_)
      first, (_)
      done, (_)
