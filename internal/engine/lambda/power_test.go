package lambda

import (
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestPowersPrintAsTheirChains(t *testing.T) {
	terms := []string{
		"33 f x", "34 f x", "35 f x", "3 5", "λx. 50 f (50 g (50 f x))",
		"λf. 40 f (λf. 40 f f)", "(λg. λf. 40 g (40 f g)) f", "40 f (40 f x) y", "50 f (f x y)",
		"λf x. (λt. x t (λy. y t (λf. t))) (60 f x)", "λf. 3 (λr. 40 f (r r)) x", "λf. 40 f (f (40 f x) (40 f y))",
	}
	for _, text := range terms {
		for _, notation := range []Notation{Syntax{}.Notation, Brackets, DeBruijn} {
			b := engine.Unlimited()
			syntax := Syntax{Notation: notation}
			want, _ := syntax.Print(b, NormalForm(b, parse(t, text)))
			got, _ := syntax.Print(b, newMachine(b, parse(t, text), ByNeed, true).normalForm(true))
			if got != want {
				t.Errorf("%s:\n got %s\nwant %s", text, got, want)
			}
		}
	}
}

func TestALongChainTakesFewNodes(t *testing.T) {
	b := engine.Unlimited()
	term := newMachine(b, parse(t, "5 10"), ByNeed, true).normalForm(true)
	text, _ := Syntax{}.Print(b, term)
	if calls := strings.Count(text, "(") + 1; calls != 100_000 || term.Size() > 100 {
		t.Errorf("got %d calls from %d nodes", calls, term.Size())
	}
}
