package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/report/style"
)

// A Comparison is the result of comparing two files, ready to print.
type Comparison struct {
	equiv.Result
	Files [2]string
	// Flags are those that a command needs to load the files in the same way.
	Flags []string
	// Repair is set if edits to the first file were searched for.
	Repair *RepairSearch
}

// JSON writes the comparison as one object.
func (c Comparison) JSON(w io.Writer) {
	type example struct {
		Input      *string   `json:"counterexample,omitempty"`
		AcceptedBy int       `json:"accepted_by,omitempty"`
		Shortest   *bool     `json:"shortest,omitempty"`
		Runs       []jsonRun `json:"runs,omitempty"`
	}
	describe := func(e *equiv.Counterexample) example {
		if e == nil {
			return example{}
		}
		return example{&e.Input, e.AcceptedBy, &e.Shortest, []jsonRun{Run{Result: e.Runs[0]}.fields(), Run{Result: e.Runs[1]}.fields()}}
	}
	object := struct {
		Result equiv.Finding `json:"result"`
		Reason string        `json:"reason"`
		Proof  equiv.Proof   `json:"proof,omitempty"`
		example
		Opposite      example  `json:"opposite,omitzero"`
		Length        *int     `json:"length,omitempty"`
		ExactLength   *int     `json:"exact_length,omitempty"`
		Probabilistic bool     `json:"probabilistic,omitempty"`
		Longer        int      `json:"longer_inputs,omitempty"`
		Undecided     []string `json:"undecided,omitempty"`
		Alphabet      []string `json:"alphabet"`
		repairFields
	}{
		Result: c.Finding, Reason: c.Summary(c.Files), example: describe(c.Counterexample), Opposite: describe(c.Opposite),
		Longer: c.Longer, Alphabet: append([]string{}, c.Alphabet...), repairFields: c.Repair.fields(),
	}
	if c.Length >= 0 && c.Finding != equiv.Different {
		object.Length = &c.Length
		object.ExactLength = new(c.ExactLength())
		object.Probabilistic = c.Fingerprinted > 0
	}
	if c.Finding == equiv.Equal {
		object.Proof = c.Proof
	}
	for _, u := range c.Undecided {
		object.Undecided = append(object.Undecided, u.Input)
	}
	JSON(w, object)
}

// Text writes the finding, and for a difference the commands that show it.
func (c Comparison) Text(w io.Writer, colour style.Colour) {
	switch c.Finding {
	case equiv.Different:
		fmt.Fprintln(w, colour.Red("different"))
		c.example(w, c.Counterexample, colour)
		c.example(w, c.Opposite, colour)
		if !c.Counterexample.Shortest {
			fmt.Fprintln(w, "  there may be a shorter input on which they differ")
		}
	case equiv.Unknown:
		fmt.Fprintf(w, "%s: %s\n", colour.Yellow("unknown"), wording.Printable(c.Summary(c.Files)))
		for _, u := range c.Undecided[min(1, len(c.Undecided)):] {
			fmt.Fprintf(w, "  %s\n", wording.Printable(u.Describe(c.Files)))
		}
	default:
		fmt.Fprintf(w, "%s: %s\n", colour.Green(string(c.Finding)), wording.Printable(c.Summary(c.Files)))
	}
	c.Repair.text(w, c.Files)
}

func (c Comparison) example(w io.Writer, e *equiv.Counterexample, colour style.Colour) {
	if e == nil {
		return
	}
	fmt.Fprintf(w, "  %s\n", wording.Printable(e.Describe(c.Files)))
	if e.OwnInputs || e.Generated {
		return
	}
	for _, file := range c.Files {
		fmt.Fprintf(w, "    %s\n", colour.Faint(wording.Printable(TraceCommand(c.Flags, file, e.Input))))
	}
}

// TraceCommand is the shell command that traces an input.
func TraceCommand(flags []string, file, input string) string {
	return Command("trace", flags, file, input)
}

// Command is the shell command that gives a file and an input to one of machinectl's.
func Command(name string, flags []string, file, input string) string {
	words := append([]string{"machinectl", name}, flags...)
	if strings.HasPrefix(input, "-") || strings.HasPrefix(file, "-") {
		words = append(words, "--")
	}
	words = append(words, file, input)
	for i, word := range words {
		words[i] = wording.ShellWord(word)
	}
	return strings.Join(words, " ")
}
