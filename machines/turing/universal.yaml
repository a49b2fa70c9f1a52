# The input is a program, then =, then the word to run it on. A program is a list of
# rules, each written without spaces as
#
#   state  read  write  move  next state  .
#
# State 1, the start, is q; state 2 is qq; and so on. A rule with no next state
# accepts. The symbols are 0, 1 and b, for the blank, and the moves are L, R and S.
# So q01Rqq. says: in state 1, on a 0, write 1, move right and enter state 2.
#
# Tape 1 is the tape of the machine that is run, so its output is that machine's.
# Tape 2 holds the program, and tape 3 the present state.
kind: dtm
name: universal
description: Runs any encoded Turing machine over 0, 1 and the blank.
tapes: 3
alphabet: [q, 0, 1, b, L, R, S, ., =]
start: load
accept: accepted
reject: rejected
rules:
  # Move the program to tape 2, and start in state 1.
  - {from: load, read: [q, _, _], write: [_, q, _], move: [R, R, S]}
  - {from: load, read: [0, _, _], write: [_, 0, _], move: [R, R, S]}
  - {from: load, read: [1, _, _], write: [_, 1, _], move: [R, R, S]}
  - {from: load, read: [b, _, _], write: [_, b, _], move: [R, R, S]}
  - {from: load, read: [L, _, _], write: [_, L, _], move: [R, R, S]}
  - {from: load, read: [R, _, _], write: [_, R, _], move: [R, R, S]}
  - {from: load, read: [S, _, _], write: [_, S, _], move: [R, R, S]}
  - {from: load, read: [., _, _], write: [_, ., _], move: [R, R, S]}
  - {from: load, read: [=, _, _], write: [_, _, q], move: [R, L, S], to: rewind}

  # Each step of the machine begins here: go back to the first rule.
  - {from: rewind, read: [other, other, other], move: [S, L, S]}
  - {from: rewind, read: [other, _, q], move: [S, R, S], to: compare}
  - {from: rewind, read: [other, _, _], to: accepted}

  # A rule applies if its q's run out together with those of the state, and it
  # reads what is on tape 1. Past the last rule, none does.
  - {from: compare, read: [other, q, q], move: [S, R, R]}
  - {from: compare, read: [0, 0, _], move: [S, R, L], to: write}
  - {from: compare, read: [1, 1, _], move: [S, R, L], to: write}
  - {from: compare, read: [_, b, _], move: [S, R, L], to: write}
  - {from: compare, read: [other, _, other], to: rejected}
  - {from: compare, read: [other, other, other], move: [S, S, L], to: reset}

  # It does not apply: go back to the start of the state, and on to the next rule.
  - {from: reset, read: [other, other, q], move: [S, S, L]}
  - {from: reset, read: [other, other, _], move: [S, S, R], to: skip}
  - {from: skip, read: [other, [q, 0, 1, b, L, R, S], other], move: [S, R, S]}
  - {from: skip, read: [other, ., other], move: [S, R, S], to: compare}

  # It applies: write and move on tape 1 as it says.
  - {from: write, read: [other, 0, q], write: [0, same, same], move: [S, R, S], to: move}
  - {from: write, read: [other, 1, q], write: [1, same, same], move: [S, R, S], to: move}
  - {from: write, read: [other, b, q], write: [_, same, same], move: [S, R, S], to: move}
  - {from: move, read: [other, L, q], move: [L, R, S], to: forget}
  - {from: move, read: [other, R, q], move: [R, R, S], to: forget}
  - {from: move, read: [other, S, q], move: [S, R, S], to: forget}

  # Erase the state leftwards, and write the next one rightwards in its place.
  - {from: forget, read: [other, other, q], write: [same, same, _], move: [S, S, L]}
  - {from: forget, read: [other, other, _], move: [S, S, R], to: enter}
  - {from: enter, read: [other, q, _], write: [same, same, q], move: [S, R, R]}
  - {from: enter, read: [other, ., _], move: [S, S, L], to: return}
  - {from: return, read: [other, ., q], move: [S, S, L]}
  - {from: return, read: [other, ., _], move: [S, S, R], to: rewind}
input: q00Rq.q11Rq.qbbLqq.qq10Lqq.qq01S.qqb1S.=1011
tests:
  - name: binary increment
    verdict: accept
    output: 1100
  - name: binary increment, with a carry off the left end
    input: q00Rq.q11Rq.qbbLqq.qq10Lqq.qq01S.qqb1S.=111
    verdict: accept
    output: 1000
  - name: an even number of 1s
    accept: [q00Rq.q11Rqq.qq00Rqq.qq11Rq.qbbS.=0110, q00Rq.q11Rqq.qq00Rqq.qq11Rq.qbbS.=]
  - name: an odd number of 1s
    reject: [q00Rq.q11Rqq.qq00Rqq.qq11Rq.qbbS.=1011]
  - name: the four-state busy beaver
    input: qb1Rqq.q11Lqq.qqb1Lq.qq1bLqqq.qqqb1R.qqq11Lqqqq.qqqqb1Rqqqq.qqqq1bRq.=
    verdict: accept
    output: 1_111111111111
  - name: a machine that never halts
    input: qbbSq.=
    verdict: loop
