// Package cellular runs elementary and Life-like cellular automata.
//
// Every cell is dead or alive, and all change at once. In an elementary automaton the
// cells form a row, and a cell's next state is bit 4l+2c+r of the rule's number,
// where l, c and r are the states of its left neighbour, itself and its right one. In
// a Life-like one they form a plane, and a dead cell is born, or a live one survives,
// if the rule lists the number of live cells among its eight neighbours.
//
// On a plane x grows to the right and y downwards, from the corner of the input. In a
// word of cells the lowest bit is the leftmost. A generation counts as a step, but no
// limit on steps applies: a run goes through all its generations.
package cellular

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// maxGenerations keeps every place that a cell can reach within an int64.
const maxGenerations = 1 << 60

// surveyCells bounds the cells that a run visits to see which cases of its rule fire.
// The fast engines cannot tell, and a case that fires at all nearly always does early.
const surveyCells = 1 << 21

// Edges say what lies past the ends of a row or the sides of a board.
type Edges string

// The kinds of edge.
const (
	Open Edges = "open" // more cells, without end
	Wrap Edges = "wrap" // the other side
	Dead Edges = "dead" // cells that are never alive
)

func finished(generations int64) engine.Result {
	return engine.Result{Verdict: engine.Halt, Reason: "ran " + wording.Plural(generations, "generation")}.WithSteps(generations)
}

// pick takes each bit from ifSet where when has it set, and from otherwise elsewhere.
func pick(when, ifSet, otherwise uint64) uint64 { return otherwise ^ when&(ifSet^otherwise) }

// spread is a word of copies of bit n of set.
func spread[T uint8 | uint16](set T, n int) uint64 { return -uint64(set >> n & 1) }

func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }

func newPainting(width, height int64) *engine.Painting {
	return &engine.Painting{Width: int(width), Height: int(height), Legend: []string{"dead", "alive"}}
}

func span(generations int64) string { return fmt.Sprintf("generations 0 to %d", generations) }
