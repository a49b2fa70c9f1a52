package harness

import (
	"context"

	"github.com/machinectl/machinectl/internal/kind"
)

func (c *checker) checkEquivalent() error { c.fail("equivalence is not built yet"); return nil }

// Equivalent checks that two machines have the same language.
func Equivalent(ctx context.Context, a, b *kind.Machine) Outcome { return Outcome{Status: Failed} }
