package studio

import "github.com/machinectl/machinectl/internal/draw"

// A graph is a state diagram for the page to lay out. Frames name its parts by their indexes.
type graph struct {
	States []graphState `json:"states"`
	Arrows []graphArrow `json:"arrows"`
}

type graphState struct {
	Name   string      `json:"name"`
	Note   string      `json:"note,omitempty"`
	Start  bool        `json:"start,omitempty"`
	Accept bool        `json:"accept,omitempty"`
	Reject bool        `json:"reject,omitempty"`
	At     *[2]float64 `json:"at,omitempty"`
}

type graphArrow struct {
	From   int          `json:"from"`
	To     int          `json:"to"`
	Labels []graphLabel `json:"labels"`
}

type graphLabel struct {
	Text  string `json:"text"`
	Rules []int  `json:"rules"`
}

func graphOf(d *draw.Diagram) *graph {
	if d == nil {
		return nil
	}
	g := &graph{States: []graphState{}, Arrows: []graphArrow{}}
	for _, n := range d.Nodes {
		s := graphState{Name: n.Name, Note: n.Note, Start: n.Start, Accept: n.Accept, Reject: n.Reject}
		if n.At != nil {
			s.At = &[2]float64{n.At.X, n.At.Y}
		}
		g.States = append(g.States, s)
	}
	for _, a := range d.Arrows {
		shown := graphArrow{From: a.From, To: a.To}
		for _, l := range a.Labels {
			shown.Labels = append(shown.Labels, graphLabel(l))
		}
		g.Arrows = append(g.Arrows, shown)
	}
	return g
}
