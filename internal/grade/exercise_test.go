package grade

import (
	"encoding/json"
	"os"
	"slices"
	"testing"
)

// The schema checks a problem's shape and the table its meaning, so they must name the same things.
func TestTheTableAndTheSchemaAgree(t *testing.T) {
	data, err := os.ReadFile("../../schemas/assignment.json")
	if err != nil {
		t.Fatal(err)
	}
	var schema struct {
		Definitions struct {
			Problem struct {
				Properties map[string]struct{ Enum []string }
			}
		}
	}
	if err := json.Unmarshal(data, &schema); err != nil {
		t.Fatal(err)
	}
	keys := schema.Definitions.Problem.Properties
	for key := range keys {
		if typesWith(key) == nil {
			t.Errorf("no type of exercise has the key %q", key)
		}
	}
	var names []string
	for _, row := range exerciseTypes {
		names = append(names, row.name)
		for _, key := range slices.Concat(row.keys, row.secretKeys) {
			if _, ok := keys[key]; !ok {
				t.Errorf("the schema lacks the key %q of %s", key, row.name)
			}
		}
	}
	inSchema := slices.Sorted(slices.Values(keys["answer"].Enum))
	slices.Sort(names)
	if !slices.Equal(names, inSchema) {
		t.Errorf("the table has %v, and the schema %v", names, inSchema)
	}
}
