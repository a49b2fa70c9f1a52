# A regular expression. It must match the whole input.
#   machinectl run THIS-FILE aabb      machinectl test THIS-FILE
kind: regex
name: ends-in-abb
description: Matches the words of a and b that end in abb.

# a|b is a or b; a* any number of a; a+ one or more; a? one or none; a{2,5} two to five;
# [a-z] one of a range; ε the empty word. Spaces are ignored, and \ quotes.
# If your course writes a+b for "a or b", add the line: syntax: textbook
pattern: '(a|b)* abb'

tests:
  - accept: [abb, aabb, babb]
  - reject: ["", ab, abba]  # "" is the empty word
