kind: regex
name: ends-in-abb
description: Matches the words of a and b that end in abb.

pattern: '(a|b)* abb'

tests:
  - accept: [abb, aabb, babb]
  - reject: ["", ab, abba]
