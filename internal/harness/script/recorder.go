package script

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/machinectl/machinectl/internal/harness"
)

// A recorder stands in for the testing.T that testscript reports to.
type recorder struct {
	log             strings.Builder
	failed, skipped bool
	skipReason      string
}

// ended is the panic with which a script stops early.
type ended struct{}

func (r *recorder) Log(args ...any)   { fmt.Fprintln(&r.log, args...) }
func (r *recorder) Fatal(args ...any) { r.Log(args...); r.FailNow() }
func (r *recorder) Parallel()         {}
func (r *recorder) Verbose() bool     { return false }

func (r *recorder) FailNow() {
	r.failed = true
	panic(ended{})
}

func (r *recorder) Skip(args ...any) {
	r.skipped = true
	r.skipReason = fmt.Sprint(args...)
	panic(ended{})
}

func (r *recorder) Run(_ string, f func(testscript.T)) {
	defer func() {
		if p := recover(); p != nil && p != (ended{}) {
			panic(p)
		}
	}()
	f(r)
}

// fill describes the run of the script file in o.
func (r *recorder) fill(o *harness.Outcome, file string) {
	if r.skipped {
		o.Status = harness.Skipped
		o.Message = r.skipReason
	}
	if !r.failed {
		return
	}
	o.Status = harness.Failed
	o.Message = "the script failed"
	failure := regexp.MustCompile(`^FAIL: ` + regexp.QuoteMeta(file) + `:(\d+): (.*)`)
	log := strings.ReplaceAll(r.log.String(), ownCondition, "")
	for line := range strings.SplitSeq(strings.TrimSpace(log), "\n") {
		if m := failure.FindStringSubmatch(line); m != nil {
			o.Line, _ = strconv.Atoi(m[1]) // it is digits
			o.Message = m[2]
		} else if strings.HasPrefix(line, "#") {
			o.Detail = nil // an earlier section, which passed
		} else {
			o.Detail = append(o.Detail, line)
		}
	}
}
