package turing

// The words that stand in a written rule for something other than a symbol, unless the
// definition declares them as symbols.
const (
	OtherWord = "other"
	SameWord  = "same"
)

// Names spells out some symbols.
func (m *Machine) Names(symbols []Symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = m.Symbols[s]
	}
	return names
}

// WrittenSymbols is the blank, and the symbols that the rules write.
func (m *Machine) WrittenSymbols() map[string]bool {
	written := map[string]bool{m.Symbols[Blank]: true}
	for _, r := range m.Rules {
		for _, a := range r.Actions {
			if a.Write != Same {
				written[m.Symbols[a.Write]] = true
			}
		}
	}
	return written
}
