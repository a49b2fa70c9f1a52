package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string       `xml:"name,attr"`
	Class   string       `xml:"classname,attr"`
	File    string       `xml:"file,attr"`
	Line    int          `xml:"line,attr,omitempty"`
	Time    string       `xml:"time,attr"`
	Failure *junitReason `xml:"failure"`
	Skipped *junitReason `xml:"skipped"`
	Notes   string       `xml:"system-out,omitempty"`
}

// A junitReason is given twice, because GitLab shows only the body and others only
// the message.
type junitReason struct {
	Message string `xml:"message,attr"`
	Body    string `xml:",chardata"`
}

type junitTests struct {
	w     io.Writer
	all   junitSuites
	names map[string]bool
}

func (r *junitTests) Add(o harness.Outcome) {
	file := wording.Printable(filepath.ToSlash(o.File))
	if n := len(r.all.Suites); n == 0 || r.all.Suites[n-1].Name != file {
		r.all.Suites = append(r.all.Suites, &junitSuite{Name: file})
	}
	c := junitCase{Name: r.unique(o), Class: className(file), File: file, Line: o.Line, Time: fmt.Sprintf("%.3f", o.Elapsed.Seconds())}
	for _, note := range o.Notes {
		c.Notes += "note: " + wording.Printable(note) + "\n"
	}
	reason := &junitReason{wording.Printable(o.Message), strings.Join(explanation(o, false), "\n")}
	switch o.Status {
	case harness.Failed:
		c.Failure = reason
	case harness.Skipped:
		c.Skipped = reason
	}
	suite := r.all.Suites[len(r.all.Suites)-1]
	suite.Cases = append(suite.Cases, c)
	suite.count(c)
	r.all.count(c)
}

func (n *junitCounts) count(c junitCase) {
	if n.Tests++; c.Failure != nil {
		n.Failures++
	} else if c.Skipped != nil {
		n.Skipped++
	}
}

// unique keeps names apart, because GitLab drops all but the first of equal ones.
func (r *junitTests) unique(o harness.Outcome) string {
	if r.names == nil {
		r.names = map[string]bool{}
	}
	name := wording.Printable(o.Name)
	if r.names[name] && o.Line > 0 {
		name = fmt.Sprintf("%s (line %d)", name, o.Line)
	}
	for base, n := name, 2; r.names[name]; n++ {
		name = fmt.Sprintf("%s #%d", base, n)
	}
	r.names[name] = true
	return name
}

// className has dots only between folders, because Jenkins splits it at the last.
func className(file string) string {
	var parts []string
	for part := range strings.SplitSeq(strings.TrimSuffix(file, filepath.Ext(file)), "/") {
		if strings.Trim(part, ".") != "" {
			parts = append(parts, strings.ReplaceAll(part, ".", "_"))
		}
	}
	return strings.Join(parts, ".")
}

func (r *junitTests) Close(harness.Summary) {
	data, _ := xml.MarshalIndent(r.all, "", "  ") // these types always encode
	fmt.Fprintf(r.w, "%s%s\n", xml.Header, data)
}
