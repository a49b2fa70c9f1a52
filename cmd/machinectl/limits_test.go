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

// hostileFiles are definitions made to exhaust something, with what the answer must say.
func hostileFiles() map[string][2]string {
	nested := func(open, middle, shut string) string {
		return strings.Repeat(open, 1_000_000) + middle + strings.Repeat(shut, 1_000_000)
	}
	bomb := "kind: regex\npattern: a\na0: &a0 [x, x]\n"
	for i := 1; i < 50; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i, i-1)
	}
	const limit, nesting = `limit`, `nesting limit`
	return map[string][2]string{
		"alias bomb":         {bomb, "alias limit"},
		"alias cycle":        {"kind: regex\npattern: &a [*a]", "alias-cycle"},
		"nested YAML":        {"kind: regex\npattern: " + nested("[", "a", "]"), nesting},
		"nested XML":         {"<structure><type>fa</type>" + nested("<a>", "", "</a>") + "</structure>", limit},
		"nested pattern":     {"kind: regex\npattern: " + nested("(", "a", ")"), nesting},
		"nested SIMPLE":      {"kind: simple\nprogram: " + nested("(", "1", ")"), nesting},
		"nested PCF":         {"kind: pcf\ninput: " + nested("(", "1", ")"), nesting},
		"nested recursive":   {"kind: recursive\nprogram: f(x) = x\ninput: " + nested("f(", "1", ")"), nesting},
		"nested lambda":      {"kind: lambda\ninput: " + nested("(", "x", ")"), "halt|limit"},
		"nested SKI":         {"kind: ski\ninput: " + nested("I[", "x", "]"), "halt|limit"},
		"nested parse":       {"kind: grammar\nrules: {S: (S) | a}\ninput: " + nested("(", "a", ")"), "accept|limit"},
		"repeats of repeats": {"kind: regex\npattern: ((a{1000}){1000}){1000}", limit},
		"huge numeral":       {"kind: lambda\ninput: 99999999999999", limit},
		"tower":              {"kind: lambda\ninput: 9 9 9 9", limit},
		"squaring":           {"kind: simple\nprogram: x = 2; while (true) { x = x * x }", limit},
		"endless recursion":  {"kind: pcf\ninput: (fix f fun n -> 1 + f (n + 1)) 0", limit},
		"long tag rule":      {"kind: tag\ndelete: 2\ninput: aa\nrules: {a: " + strings.Repeat("a", 5000) + "}", limit},
		"long Life row":      {"kind: life\ninput: 99999999999o!", limit},
		"calls itself":       {"kind: dtm\nstart: s\nrules: []\ncalls: {s: {machine: hostile.yaml, then: t}}", "call-cycle"},
	}
}

func TestLimitsHold(t *testing.T) {
	scripts := new(script.Runner)
	t.Cleanup(scripts.Close)
	bin, err := scripts.Bin()
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range hostileFiles() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "hostile.yaml")
			if err := os.WriteFile(path, []byte(c[0]), 0o666); err != nil {
				t.Fatal(err)
			}
			output, _ := exec.Command(filepath.Join(bin, "machinectl"), "run", path, "--timeout", "2s", "--max-memory", "256MiB").CombinedOutput()
			// On a slow computer the clock may stop any of them first.
			if !regexp.MustCompile(c[1]+"|time limit").Match(output) || regexp.MustCompile("goroutine|internal error").Match(output) {
				t.Errorf("want %q, got:\n%.1000s", c[1], output)
			}
		})
	}
}
