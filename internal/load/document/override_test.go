package document

import (
	"errors"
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
	if got := fmt.Sprint(o.Apply(engine.DefaultLimits())); got != "{1000000000000000000000 500ms 1610612736 0 true}" {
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

func TestCommasAndPointsInLimits(t *testing.T) {
	for _, c := range []struct {
		limit, text string
		want        int64
		ambiguous   bool
	}{
		{"steps", "1,000", 1000, false},
		{"steps", "12,345,678", 12345678, false},
		{"steps", "10,00,000", 1000000, false},
		{"steps", "1_000", 1000, false},
		{"steps", "1,000e3", 1000000, false},
		{"steps", "1.5e3", 1500, false},
		{"steps", "5000.0", 5000, false},
		{"steps", "1,5", 15, true},
		{"steps", "1,50", 150, true},
		{"steps", "0,500", 500, true},
		{"steps", "1,5000", 15000, true},
		{"steps", "1234,567", 1234567, true},
		{"steps", "1,000,5", 10005, true},
		{"steps", "1,,000", 1000, true},
		{"steps", "15,", 15, true},
		{"steps", "1,5e3", 15000, true},
		{"steps", "5.000", 5, true},
		{"memory", "1,500MB", 1500e6, false},
		{"memory", "1.5GB", 1500e6, false},
		{"memory", "1,5GB", 15e9, true},
		{"memory", "0,25 GB", 25e9, true},
		{"memory", "2.000MB", 2e6, true},
	} {
		var o Override
		var got int64
		var err error
		if c.limit == "steps" {
			err = o.SetSteps(c.text)
			got = o.to.Steps.Int64()
		} else {
			err = o.SetMemory(c.text)
			got = o.to.Memory
		}
		_, ambiguous := errors.AsType[*AmbiguousNumber](err)
		if got != c.want || ambiguous != c.ambiguous || err != nil && !ambiguous {
			t.Errorf("%s: %s is %d, with the error %v", c.limit, c.text, got, err)
		}
	}
	if new(Override).SetTime("1,5") == nil {
		t.Error("a time with a comma was taken")
	}
}
