package engine

import (
	"math/big"
	"strconv"
	"strings"
)

// A FactType says how a fact is written in JSON.
type FactType uint8

// The types of fact.
const (
	TextFact FactType = iota
	NumberFact
	FlagFact
	ListFact
)

// A Fact is a named value: a detail of a run, or something known of a machine.
// Names are in snake_case, because they are JSON fields too.
type Fact struct {
	Name  string
	Type  FactType
	Value string   // the value as text, whatever its type
	Items []string // the members of a ListFact
}

// Facts are kept in the order in which they print.
type Facts []Fact

// Get finds a fact by its name.
func (fs Facts) Get(name string) (Fact, bool) {
	for _, f := range fs {
		if f.Name == name {
			return f, true
		}
	}
	return Fact{}, false
}

// Text makes a fact that is a string.
func Text(name, value string) Fact { return Fact{Name: name, Value: value} }

// Count makes a fact that is an integer.
func Count[N int | int64](name string, n N) Fact {
	return Fact{Name: name, Type: NumberFact, Value: strconv.FormatInt(int64(n), 10)}
}

// BigCount makes a fact that is an integer of any size.
func BigCount(name string, n *big.Int) Fact {
	return Fact{Name: name, Type: NumberFact, Value: n.String()}
}

// Flag makes a fact that is true or false.
func Flag(name string, set bool) Fact {
	return Fact{Name: name, Type: FlagFact, Value: strconv.FormatBool(set)}
}

// List makes a fact that is a list of strings.
func List(name string, items []string) Fact {
	return Fact{Name: name, Type: ListFact, Value: "[" + strings.Join(items, ", ") + "]", Items: items}
}
