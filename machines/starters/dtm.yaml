# A deterministic Turing machine. Run it with: machinectl trace FILE aabb
kind: dtm
name: as-then-bs
description: Accepts some a's followed by just as many b's.
alphabet: [a, b]  # the input symbols; rules may write others, and _ is the blank
start: first
accept: [done]    # the machine stops on entering one; with no rule to apply, it rejects
rules:
  # In state "from", with "read" under the head: write, move (L, R or S), and go to "to".
  # Leave out "write" to keep the symbol, and "to" to stay in the state.
  - {from: first, read: a, write: _, move: R, to: right}  # erase the first a
  - {from: first, read: _, to: done}                      # nothing is left
  - {from: right, read: [a, b], move: R}
  - {from: right, read: _, move: L, to: last}
  - {from: last, read: b, write: _, move: L, to: left}    # erase the last b
  - {from: left, read: [a, b], move: L}
  - {from: left, read: _, move: R, to: first}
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
