package diag

import "github.com/machinectl/machinectl/internal/base/errs"

// Guard calls a check of a file, and returns a panic in it as an error at a place.
func Guard(at Pos, check func()) List {
	var log Log
	if bug := attempt(check); bug != nil {
		log.Errorf(at, "internal-error", "%v", bug).Hint("this is a fault in machinectl, not in your file; please report it with the file")
	}
	return log.List()
}

func attempt(do func()) (bug error) {
	defer errs.Recover(&bug)
	do()
	return nil
}
