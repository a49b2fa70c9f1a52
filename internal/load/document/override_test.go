package document

import (
	"fmt"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestOverride(t *testing.T) {
	var o Override
	for _, err := range []error{o.SetSteps("1e21"), o.SetTime("0.5"), o.SetMemory("1.5 GiB")} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if got := fmt.Sprint(o.Apply(engine.DefaultLimits())); got != "{1000000000000000000000 500ms 1610612736 0}" {
		t.Error(got)
	}
	if o.SetSteps("None") != nil || o.Apply(engine.DefaultLimits()).Steps != nil {
		t.Error("none does not lift the limit")
	}
	for i, err := range []error{o.SetSteps("1.5"), o.SetSteps("-1"), o.SetTime("0"), o.SetTime("soon"), o.SetMemory("256"), o.SetMemory("1 pint")} {
		if err == nil {
			t.Errorf("bad limit %d was taken", i)
		}
	}
}
