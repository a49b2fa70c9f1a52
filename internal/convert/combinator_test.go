package convert_test

import (
	"testing"

	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func TestTranslatedExamplesPassTheirTests(t *testing.T) {
	for _, name := range []string{"church-booleans", "church-numerals", "pairs-and-lists", "streams", "turing-tape", "omega"} {
		original := kindtest.Open(t, "../../machines/lambda/"+name+".yaml")
		for _, target := range []string{"ski", "iota"} {
			m := kindtest.Convert(t, original, target, "")
			if len(m.Tests()) == 0 {
				t.Errorf("%s as %s has no tests", name, target)
			}
			for _, test := range m.Tests() {
				if o := harness.Check(t.Context(), m, test); o.Status != harness.Passed {
					t.Errorf("as %s: %s: %s", target, o.Name, o.Message)
				}
			}
		}
	}
}
