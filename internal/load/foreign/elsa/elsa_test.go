package elsa

import (
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
)

func TestMistakesHaveTheirPlaces(t *testing.T) {
	for text, want := range map[string][2]int{
		"let a = \\x -> x\nlet a = \\y -> y":             {2, 5},
		"let a = \\x -> x\n  =b> a":                      {2, 3},
		"eval e : a\n =x> a":                             {2, 2},
		"eval e : a {- é -} =b> (a":                      {1, 24},
		"eval e : a\n {- open":                           {2, 2},
		"eval e : a\n =b>\neval f : a":                   {2, 2},
		"let letter = \\x -> x\neval : letter =d> other": {2, 1},
	} {
		var log diag.Log
		Read(engine.Unlimited(), &diag.Source{Text: text}, &log)
		problems := log.List()
		if len(problems) != 1 || [2]int{int(problems[0].Line), int(problems[0].Column)} != want {
			t.Errorf("%q: want one error at %v, got %v", text, want, problems)
		}
	}
}

func TestWorkIsLinear(t *testing.T) {
	work := func(n int) int64 {
		b := engine.Unlimited()
		Read(b, &diag.Source{Text: strings.Repeat(`eval e : (\x -> x) a =b> a {- c -} `, n)}, new(diag.Log))
		return b.Worked()
	}
	if small, large := work(200), work(2000); large > 11*small {
		t.Errorf("ten times the text takes %d units after %d", large, small)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("let a#' = \\x -> x -- c\neval e : a#' b =n*:s> b {- c -} <b= (\\y -> y) b\nconf c : a")
	f.Fuzz(func(t *testing.T, text string) {
		source := &diag.Source{Text: strings.ToValidUTF8(text, "?")}
		var log diag.Log
		if Detect(source) && Read(engine.Unlimited(), source, &log) == nil && !log.Failed() {
			t.Error("no definition and no error")
		}
	})
}
