kind: tag
name: my-tag-system
description: Turns each pair of a's into one b.
delete: 2
rules:
  a: b
input: aaaaaa # runs when you give no input
tests:
  - output: bbb
  - input: aaaa
    trace: |
      aaaa
      aab
      bb
