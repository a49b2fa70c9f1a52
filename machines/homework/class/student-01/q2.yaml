kind: regex
pattern: (aa|ab|ba|bb)*
