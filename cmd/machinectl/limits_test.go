package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/harness/script"
)

// A hostileFile is a definition made to exhaust something.
type hostileFile struct {
	name, text string
	status     int
	want       string // a pattern for the whole diagnostic or verdict
}

func hostileFiles() []hostileFile {
	nested := func(open, middle, shut string) string {
		return strings.Repeat(open, 1_000_000) + middle + strings.Repeat(shut, 1_000_000)
	}
	bomb := "kind: regex\npattern: a\na0: &a0 [x, x]\n"
	for i := 1; i < 50; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i, i-1)
	}
	const (
		tooNested = `error: .* past the nesting limit of 200 \[too-deep\]`
		tooDeep   = `error: nested more deeply than the nesting limit of 10000 \[too-deep\]`
		noMemory  = `: limit \(reached the memory limit of 256MiB\)`
		normal    = `: halt \(reached normal form\)\n  output: x\n`
	)
	return []hostileFile{
		{"alias bomb", bomb, 2, `error: .*alias limit.* \[too-large\]`},
		{"alias cycle", "kind: regex\npattern: &a [*a]", 2, `error: .* \[alias-cycle\]`},
		{"nested YAML", "kind: regex\npattern: " + nested("[", "a", "]"), 2, tooNested},
		{"nested XML", "<structure><type>fa</type>" + nested("<a>", "", "</a>") + "</structure>", 2, tooNested},
		{"nested pattern", "kind: regex\npattern: " + nested("(", "a", ")"), 2, tooDeep},
		{"nested SIMPLE", "kind: simple\nprogram: " + nested("(", "1", ")"), 2, tooDeep},
		{"nested PCF", "kind: pcf\ninput: " + nested("(", "1", ")"), 2, tooDeep},
		{"nested recursive", "kind: recursive\nprogram: f(x) = x\ninput: " + nested("f(", "1", ")"), 2, tooDeep},
		{"nested lambda", "kind: lambda\ninput: " + nested("(", "x", ")"), 0, normal},
		{"nested SKI", "kind: ski\ninput: " + nested("I[", "x", "]"), 0, normal},
		{"nested parse", "kind: grammar\nrules: {S: (S) | a}\ninput: " + nested("(", "a", ")"), 0, `: accept \("S" derives the input\)`},
		{"repeats of repeats", "kind: regex\npattern: ((a{1000}){1000}){1000}", 2, `past the pattern size limit of 1000000 symbols \[too-large\]`},
		{"huge numeral", "kind: lambda\ninput: 99999999999999", 2, `past the numeral limit of 10000000 \[too-large\]`},
		{"tower", "kind: lambda\ninput: 9 9 9 9", 3, noMemory},
		{"squaring", "kind: simple\nprogram: x = 2; while (true) { x = x * x }", 3, `^limit \(a number grew past the limit of 4194304 bits\)`},
		{"endless recursion", "kind: pcf\ninput: (fix f fun n -> 1 + f (n + 1)) 0", 3, noMemory},
		{"long tag rule", "kind: tag\ndelete: 2\ninput: aa\nrules: {a: " + strings.Repeat("a", 5000) + "}", 3, noMemory},
		{"long Life row", "kind: life\ninput: 99999999999o!", 2, `more live cells than the limit of 67108864 \[too-large\]`},
		{"calls itself", "kind: dtm\nstart: s\nrules: []\ncalls: {s: {machine: hostile.yaml, then: t}}", 2, `error: .* \[call-cycle\]`},
	}
}

// The clock is off, so each file must meet the one bound that is meant for it, on a computer of any speed.
func TestLimitsHold(t *testing.T) {
	scripts := new(script.Runner)
	t.Cleanup(scripts.Close)
	bin, err := scripts.Bin()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range hostileFiles() {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "hostile.yaml")
			if err := os.WriteFile(path, []byte(c.text), 0o666); err != nil {
				t.Fatal(err)
			}
			cmd := exec.CommandContext(t.Context(), filepath.Join(bin, "machinectl"), "run", path, "--timeout", "none", "--max-memory", "256MiB")
			output, _ := cmd.CombinedOutput()
			status := cmd.ProcessState.ExitCode()
			crashed := regexp.MustCompile("goroutine|internal error").Match(output)
			if status != c.status || crashed || !regexp.MustCompile(c.want).Match(output) {
				t.Errorf("want status %d and %q, got %d and:\n%.1000s", c.status, c.want, status, output)
			}
		})
	}
}
