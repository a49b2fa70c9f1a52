package pcf

// namesOf gives the name of each definition, for a trace that keeps them. A definition that no
// step has touched is still the very term that was read, since it is closed.
func namesOf(globals Globals) map[*Term]string {
	names := map[*Term]string{}
	for _, name := range globals.Names {
		t, _ := globals.Lookup(name, 0)
		names[t] = name
	}
	return names
}

// nameFor is the name to write for t, or "" if it has none or a binder hides that.
func (p *printer) nameFor(t *Term) string {
	if p.names == nil {
		return ""
	}
	if t == p.redex {
		t = p.redexOriginal
	}
	name := p.names[t]
	if len(p.holders[name]) > 0 {
		return ""
	}
	return name
}
