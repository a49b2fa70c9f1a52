package grammarkind_test

import (
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// BenchmarkShortWords times the runs that comparing two machines is made of.
func BenchmarkShortWords(b *testing.B) {
	words := kindtest.Words([]string{"a", "b"}, 12)
	for _, name := range []string{"grammar/palindrome-grammar", "starters/grammar", "pushdown/palindromes", "starters/dpda"} {
		m := kindtest.Open(b, "../../../machines/"+name+".yaml")
		b.Run(name, func(b *testing.B) {
			budget := engine.Unlimited()
			for i := 0; b.Loop(); i++ {
				m.Run(budget, words[i%len(words)], engine.Options{VerdictOnly: true})
			}
			b.ReportMetric(float64(budget.Worked())/float64(b.N), "work/op")
		})
	}
}
