kind: dfa
name: shallow-brackets
description: Balances brackets up to three deep; no finite automaton can balance them all.
start: depth0
accept: [depth0]
rules:
  depth0: {(: depth1}
  depth1: {(: depth2, ): depth0}
  depth2: {(: depth3, ): depth1}
  depth3: {): depth2}
tests:
  - accept: ["", (()), (()(()()))]
  - reject: [((), ())]
  - name: balanced, but too deep
    reject: [(((())))]
