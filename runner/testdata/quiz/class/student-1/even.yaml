kind: regex
pattern: (aa)*
