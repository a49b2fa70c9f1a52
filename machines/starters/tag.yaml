# A tag system rewrites one word. Each step looks at the first symbol, adds that
# symbol's rule at the end, and then deletes some symbols from the front.
# It halts when the first symbol has no rule, or too few symbols are left.
kind: tag
name: my-tag-system
description: Turns each pair of a's into one b.
delete: 2     # how many symbols each step deletes
rules:
  a: b        # when a comes first, add b; "" would add nothing
              # b has no rule, so the run halts when b comes first
input: aaaaaa # runs when you give no input
tests:
  - output: bbb
  - input: aaaa
    trace: |
      aaaa
      aab
      bb
