package pushdown

import (
	"math/rand/v2"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestOneRecogniserAgreesWithEachMachine(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 2))
	var r Recogniser
	for i := range 200 {
		a := randomMachine(rng, i%2 == 0)
		r.Load(engine.Unlimited(), a.Definition)
		for text := range shortWords(3) {
			word := a.newRun(engine.Unlimited(), text, engine.Options{}).word
			want := a.Run(engine.Unlimited(), text, engine.Options{}).Verdict == engine.Accept
			if got := r.Accepts(engine.Unlimited(), word, nil); got != want {
				t.Fatalf("%+v on %q: got %v", *a.Definition, text, got)
			}
		}
	}
}
