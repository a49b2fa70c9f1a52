package kind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/diag"
)

// A Bug is a panic that was caught, so that one run does not end all the others.
type Bug struct{ Message string }

func (b *Bug) Error() string { return "internal error: " + b.Message }

// Recover, when deferred, turns a panic into a [*Bug] in *err.
func Recover(err *error) {
	if r := recover(); r != nil {
		*err = &Bug{fmt.Sprint(r)}
	}
}

// Guard calls a check of a file, and returns a panic in it as an error at a place.
func Guard(at diag.Pos, check func()) diag.List {
	var log diag.Log
	if bug := attempt(check); bug != nil {
		log.Errorf(at, "internal-error", "%v", bug).Hint("this is a fault in machinectl, not in your file; please report it with the file")
	}
	return log.List()
}

func attempt(do func()) (bug error) {
	defer Recover(&bug)
	do()
	return nil
}
