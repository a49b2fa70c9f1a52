kind: dfa
name: turnstile
description: Reads events that are whole words, and accepts if they leave the gate open.
alphabet: [coin, push]
start: locked
accept: [open]
rules:
  locked: {coin: open, push: locked}
  open: {coin: open, push: locked}
tests:
  - accept: [coin, push coin coin]
  - reject: ["", coin push]
