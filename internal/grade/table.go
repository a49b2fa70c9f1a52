package grade

import (
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kinds"
)

// Table is every kind there is: the rows of package kinds, and the assignment, which holds
// machines of those kinds and so comes a stage after them.
var Table = kind.NewTable(kinds.Rows(Kind))
