package spec_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/spec"
)

type object = map[string]any

func TestBuildKeepsText(t *testing.T) {
	type limits struct {
		Steps   *big.Int
		Seconds float64 `yaml:"seconds,omitempty"`
		Secret  string  `json:"-"`
	}
	def, err := spec.Build(t.Context(), "m.yaml", object{
		"kind": "dfa", "start": "007", "accept": []string{"a, b", "null"}, "name": nil,
		"rules":  map[string]map[int]string{"007": {10: "null", 2: "a, b"}},
		"limits": &limits{Steps: big.NewInt(5), Secret: "x"},
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	want := "accept:\n  - a, b\n  - 'null'\nkind: dfa\nlimits:\n  steps: 5\nrules:\n  007:\n    2: a, b\n    10: 'null'\nstart: 007\n"
	if got := strings.ReplaceAll(def.YAML(), "'a, b'", "a, b"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestBuildRefuses(t *testing.T) {
	cycle := object{}
	cycle["rules"] = cycle
	for want, value := range map[string]any{
		"hold themselves":       cycle,
		"a definition is":       nil,
		"neither text":          object{"kind": func() {}},
		"is nil":                object{"kind": "dfa", "accept": []any{nil}},
		`order of "rules"`:      object{"kind": "grammar", "rules": object{"S": "A", "A": "a"}},
		`order of "tokens"`:     object{"kind": "lexer", "tokens": object{"if": "if", "id": "[a-z]+"}},
		`unknown key "patern"`:  object{"kind": "regex", "patern": "a"},
		`"pattern" is given tw`: spec.Map{{Key: "pattern", Value: "a"}, {Key: "pattern", Value: "b"}},
	} {
		_, err := spec.Build(t.Context(), "m.yaml", value, nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
