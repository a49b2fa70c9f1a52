package repair

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

const (
	// MostMutants bounds the mutants of one machine that change or remove something.
	MostMutants = 1000
	// Rules that could be added far outnumber the other edits, and would swamp a score. They are
	// kept to as many as those, or to leastAdditions.
	leastAdditions = 100
	// listingWork pays for going through a machine's edits.
	listingWork = 1 << 28
)

// Mutants are the one-edit variants of a target's reference. They are safe to share.
type Mutants struct {
	// Sampled is set if there were too many, so that these are a fixed random sample.
	Sampled bool

	target *Target
	// mu guards the drafts' scratch memory.
	mu       sync.Mutex
	drafts   []draft
	examples []*example
}

// Mutants lists the variants of the reference. It returns nil if that is not [Editable].
func (t *Target) Mutants(ctx context.Context) *Mutants {
	m := t.reference.Machine()
	s := newSetting(m, m, t.options)
	roots := draftsOf(m, s)
	if len(roots) == 0 {
		return nil
	}
	// Of the drafts that keep the machine's kind, the last allows the most.
	root := roots[0]
	for _, other := range roots[1:] {
		if other.definition().Get("kind").Text() == m.Kind().Name {
			root = other
		}
	}
	list := func(pick func(adds bool) bool) []draft {
		b := engine.NewBudget(ctx, engine.Limits{Work: listingWork})
		return slices.Collect(root.variants(b, focus{last: true, pick: pick}))
	}
	var changes, additions quota
	quotaOf := map[bool]*quota{false: &changes, true: &additions}
	list(func(adds bool) bool {
		quotaOf[adds].left++
		return false
	})
	changes.wanted = min(changes.left, MostMutants)
	additions.wanted = min(additions.left, max(changes.wanted, leastAdditions))
	mutants := &Mutants{target: t, Sampled: changes.wanted+additions.wanted < changes.left+additions.left}
	rng := rand.New(rand.NewPCG(1, 2))
	mutants.drafts = list(func(adds bool) bool { return quotaOf[adds].takes(rng) })
	mutants.examples = t.examplesIn(ctx, s.alphabet)
	return mutants
}

// A quota draws some of a known number of items as they pass, each with the same chance.
type quota struct{ wanted, left int }

func (q *quota) takes(rng *rand.Rand) bool {
	taken := q.left > 0 && rng.IntN(q.left) < q.wanted
	q.left--
	if taken {
		q.wanted--
	}
	return taken
}

// Len is the number of mutants.
func (m *Mutants) Len() int { return len(m.drafts) }

// Edit is what makes the ith mutant.
func (m *Mutants) Edit(i int) Edit { return m.drafts[i].edits()[0] }

// Machine compiles the ith mutant. It returns nil for one that is not a valid definition.
func (m *Mutants) Machine(ctx context.Context, i int) *kind.Machine {
	return compile(ctx, m.target.reference.Machine(), m.drafts[i])
}

// Suspect finds a short input on which the ith mutant seems to differ from the reference. It is
// far quicker than a comparison, but is not checked on the compiled machine.
func (m *Mutants) Suspect(i int) (input string, found bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	b := engine.NewBudget(context.Background(), engine.Limits{Work: sureWork})
	for _, e := range m.examples {
		if !m.drafts[i].passes(b, e) {
			return e.input, true
		}
	}
	return "", false
}

// Compare compares the reference with a compiled mutant.
func (m *Mutants) Compare(ctx context.Context, mutant *kind.Machine) (equiv.Result, error) {
	return m.target.compare(ctx, mutant)
}
