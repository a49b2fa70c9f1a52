package workload

import (
	"context"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/machines"
)

// Lambda lists the workloads of its family.
func Lambda() []Workload {
	return []Workload{
		fizzBuzz("fizzbuzz", "lambda FizzBuzz to 100, normal order", "normal"),
		fizzBuzz("fizzbuzz-value", "lambda FizzBuzz to 100, by value", "value"),
		{Name: "church", Title: "a Church numeral of 5 million, normalised and printed", Goal: 1, Prepare: churchNumeral},
	}
}

func fizzBuzz(name, title, strategy string) Workload {
	const example = "lambda/fizzbuzz.yaml"
	prepare := func(dir string, _ int) (Job, error) {
		source, err := fs.ReadFile(machines.FS(), example)
		if err != nil {
			return Job{}, err
		}
		doc, problems := document.Loader{FS: machines.FS()}.Load(context.Background(), example, diag.Pos{}).One()
		if doc == nil {
			return Job{}, problems
		}
		return Job{
			Ours: Command{[]string{"run", "fizzbuzz.yaml", "--with", "strategy=" + strategy}, Find(`output: (.*)`)},
			Peer: Command{[]string{"ruby", "fizzbuzz.rb"}, Find(`(\[.*\])`)},
		}, write(dir, map[string]string{"fizzbuzz.yaml": string(source), "fizzbuzz.rb": rubyProcs(doc.Root())})
	}
	return Workload{Name: name, Title: title, Peer: "Ruby procs", Package: "ruby", Probe: []string{"ruby", "--version"}, Goal: 10, Prepare: prepare}
}

// rubyProcs writes a definition that decodes to a list of texts as a Ruby program. The
// bracket notation is Ruby's, where a capitalised name is a constant.
func rubyProcs(def *node.Node) string {
	var program strings.Builder
	assign := func(name, text string) {
		b, syntax := engine.Unlimited(), lambda.Syntax{Notation: lambda.Brackets}
		t, _ := syntax.Parse(b, text, nil)
		procs, _ := syntax.Print(b, t)
		fmt.Fprintf(&program, "%s = %s\n", name, procs)
	}
	for name, text := range def.Get("definitions").Pairs() {
		assign(name.Value, text.Value)
	}
	assign("RESULT", def.Get("input").Text())
	fmt.Fprintf(&program, "CHARSET = %q\n", def.Get("charset").Text())
	return program.String() + `
def items(list)
  all = []
  until FIRST[list][true][false]
    all << HEAD[list]
    list = TAIL[list]
  end
  all
end
texts = items(RESULT).map { |text| items(text).map { |n| CHARSET[n[-> i { i + 1 }][0]] }.join }
puts "[#{texts.join(', ')}]"
`
}

func churchNumeral(dir string, _ int) (Job, error) {
	const definition = `kind: lambda
definitions:
  TIMES: λm n f x. m (n f) x
  HUNDRED: TIMES 10 10
input: TIMES (TIMES HUNDRED (TIMES HUNDRED HUNDRED)) 5
`
	calls := func(stdout string) (string, error) {
		_, body, _ := strings.Cut(stdout, "output: λf. λx. ")
		return strconv.Itoa(strings.Count(body, "f ")), nil
	}
	return Job{Ours: Command{[]string{"run", "numeral.yaml"}, calls}, Want: "5000000"}, write(dir, map[string]string{"numeral.yaml": definition})
}
