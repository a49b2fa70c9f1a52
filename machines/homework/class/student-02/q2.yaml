kind: regex
pattern: ((a+b)(a+b))*
