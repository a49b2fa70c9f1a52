package document

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"time"

	"github.com/machinectl/machinectl/internal/load/text"
)

// Options are the public form of a [Loader]. They are documented in package spec,
// whose type has the same fields.
type Options struct {
	FS        fs.FS
	Encoding  string
	With      map[string]string
	MaxSteps  int64
	Timeout   time.Duration
	MaxMemory int64
}

// Loader makes the loader that the options describe. They may be nil.
func (o *Options) Loader() (Loader, error) {
	if o == nil {
		return Loader{}, nil
	}
	encoding, err := text.Encoding(o.Encoding)
	l := Loader{FS: o.FS, Encoding: encoding}
	for _, key := range slices.Sorted(maps.Keys(o.With)) {
		setting, wrong := ParseSetting(key + "=" + o.With[key])
		l.With = append(l.With, setting)
		err = errors.Join(err, wrong)
	}
	err = errors.Join(err,
		setLimit(l.Limits.SetSteps, o.MaxSteps),
		setLimit(l.Limits.SetTime, o.Timeout),
		setLimit(l.Limits.SetMemory, o.MaxMemory))
	return l, err
}

func setLimit[N ~int64](set func(string) error, n N) error {
	switch {
	case n == 0:
		return nil
	case n < 0:
		return set("none")
	}
	return set(fmt.Sprint(n))
}
