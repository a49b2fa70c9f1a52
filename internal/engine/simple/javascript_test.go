package simple

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// runAll runs each script of a list in one process, and prints a line for each.
const runAll = `
for (const script of JSON.parse(require("fs").readFileSync(0, "utf8"))) {
  const process = {argv: []};
  let output = "";
  new Function("process", "console", script)(process, {log: (text) => { output = text; }, error() {}});
  console.log(process.exitCode + " " + output);
}`

func TestJavaScriptAgrees(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed")
	}
	cases := [][2]string{
		{"class = 1; __proto__ = class + 1; env = __proto__; number = env; x' = - - number; 数 = x'; 𝑥 = 1; ｘ = 2", "other=true"},
		{"x = constructor", ""}, {"toString", ""}, {"u == v", ""}, {"true && 1", ""}, {"false && 1", ""}, {"1 - -(-x)", "x=-007"},
	}
	for g := newGenerator(7); len(cases) < 800; {
		cases = append(cases, [2]string{g.program(), g.input()})
	}
	var texts, scripts, wanted []string
	for _, c := range cases {
		p := mustParse(t, c[0])
		result := runFor(t, 150, p, BigStep, c[1], engine.Options{})
		status, ends := map[engine.Verdict]string{engine.Halt: "0 ", engine.Stuck: "1 "}[result.Verdict]
		script, err := p.JavaScript(engine.Unlimited(), c[1])
		if err != nil {
			t.Fatal(err)
		}
		if ends {
			texts, scripts, wanted = append(texts, c[0]+" with "+c[1]), append(scripts, script), append(wanted, status+result.Output)
		}
	}
	list, _ := json.Marshal(scripts)
	node := exec.CommandContext(t.Context(), "node", "-e", runAll)
	node.Stdin = strings.NewReader(string(list))
	output, err := node.CombinedOutput()
	lines := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	if err != nil || len(lines) != len(wanted) {
		t.Fatalf("%v: %s", err, output[max(0, len(output)-2000):])
	}
	for i, got := range lines {
		if got != wanted[i] {
			t.Errorf("%s: got %s, want %s", texts[i], got, wanted[i])
		}
	}
}
