package shape

// Item stands in a path for any item of a list.
const Item = "[]"

// A Place is what a schema says of one place in a definition, for an editor to offer and explain.
type Place struct{ guide *guide }

// At follows a path of keys, in any of their spellings, and of [Item].
func (s *Schema) At(path []string) Place {
	g := s.guide
	for _, step := range path {
		switch {
		case step == Item && g.item() == nil: // one item may stand for a list
		case step == Item:
			g = g.item()
		case g.fixedKeys():
			g = g.Properties[g.usualKey(Spelling(step))]
		default:
			g = g.value(step)
		}
	}
	return Place{g}
}

// Description says what belongs at the place, or is "".
func (p Place) Description() string {
	if p.guide == nil {
		return ""
	}
	return p.guide.Description
}

// Keys lists the format's keys for a map at the place, without their synonyms.
func (p Place) Keys() []string {
	if p.guide == nil {
		return nil
	}
	return p.guide.usualKeys()
}

// Words lists the values that the place takes, if they are a fixed few.
func (p Place) Words() []string {
	switch {
	case p.guide == nil:
		return nil
	case len(p.guide.Types) == 1 && p.guide.allows("boolean"):
		return []string{"true", "false"}
	}
	return p.guide.Enum
}
