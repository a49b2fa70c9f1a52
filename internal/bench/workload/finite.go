package workload

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Finite lists the workloads of its family.
func Finite() []Workload {
	return []Workload{
		matching(3, 2),
		matching(10, 1),
		minimising("minimise", "determinise and minimise to 2^19 states", "(a|b)*a(a|b){18}", "[a|b]* a [a|b]^18", 1<<19),
		// Only the last a of the 19 symbols matters, so all but 20 states merge.
		minimising("minimise-merging", "determinise to 2^19 states that merge into 20", "(a|b)*a(a|b){0,18}", "[a|b]* a [a|b]^<19", 20),
		equality("nfa-equality-same", "two NFAs of 18 and 34 states shown equal, the same for both", 18, 18),
		equality("nfa-equality", "two such NFAs of 1,000 and 1,998 states (the peer: still 18 and 34)", 1000, 18),
		{Name: "start-up", Title: "`run` on a small DFA, whole process", Peer: "an empty Go program", Package: "golang", Probe: []string{"go", "version"}, Goal: 1.0 / 6, Prepare: prepareStartUp},
		{Name: "load", Title: "load a DFA of 100,000 rules", Goal: 1, Scales: true, Prepare: prepareLoad},
	}
}

var findVerdict = Find(`"verdict": ?"(\w+)"`)

// saying makes an Answer of a peer's output, which means yes if it holds the text.
func saying(text, yes string) func(string) (string, error) {
	return func(stdout string) (string, error) {
		if strings.Contains(stdout, text) {
			return yes, nil
		}
		return "", fmt.Errorf("the output lacks %q: %.200q", text, stdout)
	}
}

func matching(n int, goal float64) Workload {
	pattern := fmt.Sprintf("(a|b)*a(a|b){%d}", n)
	return Workload{
		Name: fmt.Sprintf("regex-%d", n), Title: "`" + pattern + "` on 100 MB",
		Peer: "rg -xc", Package: "ripgrep", Probe: []string{"rg", "--version"}, Goal: goal, Scales: true,
		Prepare: func(dir string, scale int) (Job, error) {
			input := strings.Repeat(randomAB(1_000_000), 100*scale) + "a" + strings.Repeat("b", n) + "\n"
			return Job{
				Ours: Command{[]string{"run", "pattern.yaml", "--input-file", "input.txt", "--format", "json"}, findVerdict},
				Peer: Command{[]string{"rg", "-xc", pattern, "input.txt"}, saying("1", "accept")},
				Want: "accept",
			}, write(dir, map[string]string{"pattern.yaml": "kind: regex\npattern: " + pattern + "\n", "input.txt": input})
		},
	}
}

func randomAB(n int) string {
	rng := rand.New(rand.NewPCG(1, 2))
	text := make([]byte, n)
	for i := range text {
		text[i] = "ab"[rng.IntN(2)]
	}
	return string(text)
}

func minimising(name, title, pattern, fomaPattern string, states int) Workload {
	return Workload{
		Name: name, Title: title, Peer: "foma", Package: "foma", Probe: []string{"foma", "-v"}, Goal: 3,
		Prepare: func(dir string, _ int) (Job, error) {
			return Job{
				Ours: Command{[]string{"info", "pattern.yaml", "--details", "--format", "json"}, Find(`"minimal_states": ?(\d+)`)},
				Peer: Command{[]string{"foma", "-e", "regex " + fomaPattern + ";", "-s"}, Find(`(\d+) states`)},
				Want: fmt.Sprint(states),
			}, write(dir, map[string]string{"pattern.yaml": "kind: regex\npattern: " + pattern + "\n"})
		},
	}
}

func prepareStartUp(dir string, _ int) (Job, error) {
	const dfa = "kind: dfa\nstart: q1\naccept: [q3]\nrules:\n  q1: {a: q2, b: q1}\n  q2: {a: q2, b: q3}\n  q3: {a: q3, b: q3}\n"
	return Job{
		Ours:  Command{[]string{"run", "dfa.yaml", "baba", "--format", "json"}, findVerdict},
		Peer:  Command{[]string{"./empty"}, saying("", "accept")},
		Build: []string{"go", "build", "-o", "empty", "empty.go"},
		Want:  "accept",
	}, write(dir, map[string]string{"dfa.yaml": dfa, "empty.go": "package main\n\nfunc main() {}\n"})
}

// prepareLoad writes the remainders of binary numbers, a rule a line.
func prepareLoad(dir string, scale int) (Job, error) {
	states := 50_000 * scale
	var dfa strings.Builder
	dfa.WriteString("kind: dfa\nstart: q0\naccept: q0\nrules:\n")
	for i := range 2 * states {
		fmt.Fprintf(&dfa, "  - {from: q%d, read: %d, to: q%d}\n", i/2, i%2, i%states)
	}
	return Job{
		Ours: Command{[]string{"run", "dfa.yaml", fmt.Sprintf("%b", 3*states), "--format", "json"}, findVerdict},
		Want: "accept",
	}, write(dir, map[string]string{"dfa.yaml": dfa.String()})
}
