kind: regex
pattern: aa*
