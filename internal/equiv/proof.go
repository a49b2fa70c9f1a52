package equiv

// A Proof is how two machines were proved equal.
type Proof string

// The proofs.
const (
	ByAutomata    Proof = "automata"    // both are finite automata, or finite transducers
	ByRenaming    Proof = "renaming"    // their grammars have the same useful rules
	ByLL1         Proof = "ll1"         // the decision procedure for LL(1) grammars
	ByNormalising Proof = "normalising" // each grammar's rules are derived in the other
	ByListing     Proof = "listing"     // both languages are finite
)

// Explain says how the proof goes, as a clause. It is "" for automata, where that is no news.
func (p Proof) Explain() string {
	switch p {
	case ByRenaming:
		return "as grammars they have the same rules, but for names and useless symbols"
	case ByLL1:
		return "by the decision procedure for LL(1) grammars"
	case ByNormalising:
		return "once normalised as grammars, each derives the other's rules"
	case ByListing:
		return "both languages are finite, and all their words were compared"
	}
	return ""
}

func (c *comparison) proved(p Proof) {
	c.result.Proof = p
	c.result.Exact = true
	c.result.Length = -1
}
