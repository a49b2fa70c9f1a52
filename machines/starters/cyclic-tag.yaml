# A cyclic tag system rewrites a word of 0s and 1s. The rules take turns, round and
# round. Each step deletes the first symbol; if that was 1, the rule whose turn it
# is gets added at the end. It halts when the word is empty.
kind: cyclic-tag
name: my-cyclic-tag-system
description: Dies out or goes round for ever, by where the 1 stands.
rules: [01, ""]   # "" adds nothing
input: 1          # runs when you give no input
tests:
  - input: 01
    steps: 2
    output: ""
  - verdict: loop
    trace: |
      1
      01
      1
      ...
