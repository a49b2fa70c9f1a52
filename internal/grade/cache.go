package grade

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/roster"
)

// A markCache lets identical answers be graded once.
type markCache struct {
	slots  sync.Map     // of answerKey to *slot
	graded atomic.Int64 // how many marks were worked out
}

// An answerKey has the file's name because feedback does.
type answerKey struct {
	problem *problem
	name    string
	digest  roster.Digest
}

// A slot holds the marks of one answer: several if it calls machines that differ.
type slot struct {
	sync.Mutex
	marks []*cachedMark
}

type cachedMark struct {
	Mark
	read  map[string]roster.Digest // the files that it rests on
	alone bool                     // no other run shared the heap
}

// needsRerun reports whether the mark may be due to another run's use of memory.
func (c *cachedMark) needsRerun() bool { return c.machineDependent == engine.Memory && !c.alone }

func (c *cachedMark) holdsFor(folder *roster.Folder) bool {
	for name, digest := range c.read {
		if folder.Digest(name) != digest {
			return false
		}
	}
	return true
}

// get returns the mark of a file in a fresh folder, working it out if need be.
func (c *markCache) get(p *problem, folder *roster.Folder, name string, alone bool, work func() Mark) cachedMark {
	found, _ := c.slots.LoadOrStore(answerKey{p, name, folder.Digest(name)}, new(slot))
	s := found.(*slot)
	s.Lock()
	defer s.Unlock()
	for _, known := range slices.Backward(s.marks) {
		if known.holdsFor(folder) && !(alone && known.needsRerun()) {
			return *known
		}
	}
	clear(folder.Read)
	mark := work()
	c.graded.Add(1)
	s.marks = append(s.marks, &cachedMark{mark, maps.Clone(folder.Read), alone})
	return *s.marks[len(s.marks)-1]
}
