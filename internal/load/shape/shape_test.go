package shape

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/yamlread"
	"github.com/machinectl/machinectl/schemas"
)

// Explanations and samples rest on knowing every keyword that the schemas use.
func TestSchemasUseKnownKeywords(t *testing.T) {
	plain := []string{"$schema", "$ref", "title", "description", "examples", "type", "enum", "required", "pattern", "minimum", "maximum", "minItems", "maxItems", "synonymOf", "notation",
		// These only test, under "if", what a value is.
		"anyOf", "propertyNames", "minProperties", "maxProperties",
		// This only adds to the keys that are required.
		"allOf"}
	var check func(kind string, schema json.RawMessage)
	check = func(kind string, schema json.RawMessage) {
		var keywords map[string]json.RawMessage
		_ = json.Unmarshal(schema, &keywords) // "false" has none
		for keyword, value := range keywords {
			var parts map[string]json.RawMessage
			switch keyword {
			case "properties", "definitions":
				_ = json.Unmarshal(value, &parts) // the validator has checked it
			case "items", "additionalProperties", "if", "then", "else":
				check(kind, value)
			default:
				if !slices.Contains(plain, keyword) {
					t.Errorf("%s uses %q", kind, keyword)
				}
			}
			for _, part := range parts {
				check(kind, part)
			}
		}
	}
	for _, kind := range schemas.Kinds() {
		data, _ := schemas.For(kind)
		check(kind, data)
	}
}

func TestASampleHidesNoFault(t *testing.T) {
	faults := []string{"{from: p, read: a, move: {a: b}}", "{from: p, raed: a}", "{read: a}", "{from: [p], read: a}", "{from: p, read: a, to: }", "p"}
	rng := rand.New(rand.NewPCG(1, 1))
	for _, fault := range faults {
		rules := make([]string, 500)
		for i := range rules {
			rules[i] = fmt.Sprintf("{from: q%d, read: %d, move: %c}", i, i%2, "LR"[rng.IntN(2)])
		}
		at := 100 + rng.IntN(400)
		rules[at] = fault
		var log diag.Log
		source := &diag.Source{Text: "kind: dtm\nstart: p\nrules:\n- " + strings.Join(rules, "\n- ")}
		For("dtm").Check(yamlread.Documents(engine.Unlimited(), source, yamlread.Options{}, &log)[0], &log)
		if problems := log.List(); len(problems) != 1 || problems[0].Line != at+4 {
			t.Errorf("%s at line %d: got %v", fault, at+4, problems)
		}
	}
}

func TestFaultsOfALongList(t *testing.T) {
	const length = 5 * manyFaults
	for rules, want := range map[string]int{
		strings.Repeat("a, ", length):                        2 * manyFaults,
		strings.Repeat("{from: p, read: a}, ", length) + "a": 1,
	} {
		var log diag.Log
		source := &diag.Source{Text: "kind: dtm\nstart: p\nrules: [" + rules + "]"}
		root := yamlread.Documents(engine.Unlimited(), source, yamlread.Options{}, &log)[0]
		if _, faults := For("dtm").validate(root, &log); len(faults) != want {
			t.Errorf("%.30s: got %d faults, want %d", rules, len(faults), want)
		}
	}
}
