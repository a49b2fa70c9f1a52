package report

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/report/style"
)

// A Run is the result of one input, ready to print.
type Run struct {
	// Input is nil when it is not to be shown.
	Input *string
	engine.Result
}

type jsonRun struct {
	Input   *string        `json:"input,omitempty"`
	Verdict engine.Verdict `json:"verdict"`
	Reason  string         `json:"reason"`
	Output  *string        `json:"output,omitempty"`
	Steps   *big.Int       `json:"steps,omitempty"`
	Details Facts          `json:"details,omitempty"`
}

func (r Run) fields() jsonRun {
	j := jsonRun{Input: r.Input, Verdict: r.Verdict, Reason: r.Reason, Steps: r.Steps, Details: Facts(r.Details)}
	if r.HasOutput {
		j.Output = &r.Output
	}
	return j
}

// JSON writes the run as one object on one line.
func (r Run) JSON(w io.Writer) { JSON(w, r.fields()) }

// Text writes the verdict and its reason on a line, and the rest indented below.
func (r Run) Text(w io.Writer, colour style.Colour, details bool) {
	line := Verdict(r.Verdict, colour)
	if r.Input != nil {
		line = wording.Quote(*r.Input) + ": " + line
	}
	if r.Reason != "" {
		line += " (" + wording.Printable(r.Reason) + ")"
	}
	io.WriteString(w, line+"\n")
	var facts engine.Facts
	if r.HasOutput {
		facts = append(facts, engine.Text("output", r.Output))
	}
	if r.Steps != nil && (r.HasOutput || details) {
		facts = append(facts, engine.BigCount("steps", r.Steps))
	}
	if details {
		facts = append(facts, r.Details...)
	}
	FactsText(w, "  ", facts)
}

// Verdict colours a verdict by the exit status that it gives.
func Verdict(v engine.Verdict, colour style.Colour) string {
	switch v {
	case engine.Accept, engine.Halt:
		return colour.Green(string(v))
	case engine.Limit:
		return colour.Yellow(string(v))
	}
	return colour.Red(string(v))
}

// FactsText writes a fact a line, and a value of several lines indented below its name.
func FactsText(w io.Writer, indent string, facts engine.Facts) {
	for _, f := range facts {
		name, value := strings.ReplaceAll(f.Name, "_", " "), strings.TrimSuffix(f.Value, "\n")
		if !strings.Contains(value, "\n") {
			fmt.Fprintf(w, "%s%s: %s\n", indent, name, wording.Printable(engine.ShowWord(value)))
			continue
		}
		fmt.Fprintf(w, "%s%s:\n", indent, name)
		for line := range strings.SplitSeq(value, "\n") {
			fmt.Fprintf(w, "%s  %s\n", indent, wording.Printable(line))
		}
	}
}
