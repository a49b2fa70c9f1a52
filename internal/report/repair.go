package report

import (
	"fmt"
	"io"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/repair"
)

// A RepairSearch is the search for edits that make the first of two files like the second.
type RepairSearch struct {
	// Repair is nil if none was found.
	Repair *repair.Repair
	// Covered is the number of edits up to which the search was complete.
	Covered int
	// Written is the file that the mended machine went to, if any.
	Written string
}

type jsonEdit struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

type jsonRepair struct {
	Edits   []jsonEdit    `json:"edits"`
	Fewest  bool          `json:"fewest"`
	Result  equiv.Finding `json:"result"`
	Written string        `json:"written,omitempty"`
}

// repairFields are what a search adds to the JSON of a comparison.
type repairFields struct {
	Edits    *int        `json:"edits,omitempty"`
	Repair   *jsonRepair `json:"repair,omitempty"`
	Searched *int        `json:"searched_edits,omitempty"`
}

func (s *RepairSearch) fewest() bool { return len(s.Repair.Edits) <= s.Covered+1 }

func (s *RepairSearch) fields() repairFields {
	switch {
	case s == nil:
		return repairFields{}
	case s.Repair == nil:
		return repairFields{Searched: &s.Covered}
	}
	r := &jsonRepair{Edits: []jsonEdit{}, Fewest: s.fewest(), Result: s.Repair.Comparison.Finding, Written: s.Written}
	for _, e := range s.Repair.Edits {
		r.Edits = append(r.Edits, jsonEdit{e.Text, e.Pos.File(), int(e.Pos.Line), int(e.Pos.Column)})
	}
	return repairFields{Edits: new(len(r.Edits)), Repair: r}
}

func (s *RepairSearch) text(w io.Writer, files [2]string) {
	line := func(format string, args ...any) { fmt.Fprintln(w, wording.Printable(fmt.Sprintf(format, args...))) }
	switch {
	case s == nil:
		return
	case s.Repair == nil && s.Covered == 0:
		line("found no repair of %s", files[0])
	case s.Repair == nil:
		line("found no repair of %s in up to %s", files[0], wording.Plural(s.Covered, "edit"))
	case len(s.Repair.Edits) == 0:
		line("%s needs no edit", files[0])
	default:
		outcome := "is equal to " + files[1]
		if s.Repair.Comparison.Finding != equiv.Equal {
			outcome = "agrees with " + files[1] + " on every input tried"
		}
		line("with %s, %s %s:", wording.Plural(len(s.Repair.Edits), "edit"), files[0], outcome)
		for _, e := range s.Repair.Edits {
			line("  %s", e)
		}
		if !s.fewest() {
			line("  fewer edits may do")
		}
	}
	if s.Written != "" {
		line("wrote %s", s.Written)
	}
}
