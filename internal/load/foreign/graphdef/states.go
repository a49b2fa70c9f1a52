// Package graphdef writes a state diagram that was drawn in another tool as the definition of
// a finite or a pushdown automaton. It is the deterministic kind when it can be.
package graphdef

import (
	"math"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// A State is a circle of a diagram.
type State struct {
	Name   string
	Pos    diag.Pos
	Accept bool
	Label  string        // the note under it, or ""
	At     *engine.Point // where it was drawn, if that is known
}

// Node names the state, at its place in the file.
func (s State) Node() *node.Node { return node.Text(s.Name).Placed(s.Pos) }

// States have names that differ.
type States []State

// List makes the value of the key "states".
func (all States) List() *node.Node {
	list := node.NewList().OneLine()
	for _, s := range all {
		list.Append(s.Node())
	}
	return list
}

// Accepting makes the value of the key "accept".
func (all States) Accepting() *node.Node {
	list := node.NewList().OneLine()
	for _, s := range all {
		if s.Accept {
			list.Append(s.Node())
		}
	}
	return list
}

// Layout makes the value of the key "layout", and is nil if no state has a place.
func (all States) Layout() *node.Node {
	layout := node.NewMap()
	for _, s := range all {
		if s.At != nil {
			x, y := node.Int(int(math.Round(s.At.X))), node.Int(int(math.Round(s.At.Y)))
			layout.Put(s.Name, node.NewList(x, y).OneLine().Placed(s.Pos))
		}
	}
	if layout.Len() == 0 {
		return nil
	}
	return layout
}

// Labels makes the value of the key "labels", and is nil if no state has one.
func (all States) Labels() *node.Node {
	labels := node.NewMap()
	for _, s := range all {
		if s.Label != "" {
			labels.Put(s.Name, node.Text(s.Label).Placed(s.Pos))
		}
	}
	if labels.Len() == 0 {
		return nil
	}
	return labels
}

// Point reads two coordinates, and is nil if they are not a usable place.
func Point(x, y string) *engine.Point {
	const farthest = 900_000 // within what the key "layout" allows
	across, errX := strconv.ParseFloat(x, 64)
	down, errY := strconv.ParseFloat(y, 64)
	if errX == nil && errY == nil && math.Abs(across) <= farthest && math.Abs(down) <= farthest {
		return &engine.Point{X: across, Y: down}
	}
	return nil
}

// Names keeps the names of states apart. Drawing tools tell states apart by their ids, so
// two may look the same. It counts how often each name has been asked for.
type Names map[string]int

// Fresh takes the wanted name if it is free, and otherwise that with a number after it.
func (taken Names) Fresh(wanted string) string {
	name := wanted
	for taken[name] > 0 {
		taken[wanted]++
		name = wanted + "#" + strconv.Itoa(taken[wanted])
	}
	taken[name] = 1
	return name
}

// Distinct adds its id to each name that repeats an earlier one, and takes all the names.
func (taken Names) Distinct(names, ids []string) {
	var repeats []int
	for i, name := range names {
		if taken[name] > 0 {
			repeats = append(repeats, i)
		}
		taken[name] = 1
	}
	for _, i := range repeats {
		names[i] = taken.Fresh(names[i] + "#" + ids[i])
	}
}

// Rename makes the names of states distinct, given their ids.
func (all States) Rename(ids []string) {
	names := make([]string, len(all))
	for i, s := range all {
		names[i] = s.Name
	}
	Names{}.Distinct(names, ids)
	for i := range all {
		all[i].Name = names[i]
	}
}
