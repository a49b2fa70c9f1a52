package studio

import (
	"context"
	"sync"
	"time"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Subject is the file to serve, and the inputs to offer.
type Subject struct {
	Table  *kind.Table
	Loader document.Loader
	Ref    string
	Inputs []string
}

// A version is the file as it was at one save.
type version struct {
	number   int
	machine  *kind.Machine // nil while the file has errors
	problems diag.List
	model    func() model // made when first asked for, since it runs the tests

	mu     sync.Mutex
	stamps map[string]stamp // of every file that it was made from
}

// A stamp tells one save of a file from the next. That of a missing file is zero.
type stamp struct {
	modified time.Time
	size     int64
}

func (s Subject) stamp(name string) stamp {
	info, err := s.Loader.Stat(name)
	if err != nil {
		return stamp{}
	}
	return stamp{info.ModTime(), info.Size()}
}

func (s Subject) load(ctx context.Context, number int) *version {
	v := &version{number: number, stamps: map[string]stamp{}}
	loader := s.Loader
	loader.OnRead = func(name string) {
		v.mu.Lock()
		defer v.mu.Unlock()
		if _, seen := v.stamps[name]; !seen {
			v.stamps[name] = s.stamp(name)
		}
	}
	v.machine, v.problems = s.Table.Open(ctx, loader, s.Ref)
	v.model = sync.OnceValue(func() model {
		m := model{Name: s.Ref, Broken: true, Problems: problemsOf(v.problems)}
		if v.machine != nil {
			m = newModel(ctx, v.machine, s.Inputs)
		}
		m.Served, m.Version = true, number
		return m
	})
	return v
}

func (s Subject) changed(v *version) bool {
	v.mu.Lock()
	defer v.mu.Unlock()
	for name, then := range v.stamps {
		if now := s.stamp(name); !now.modified.Equal(then.modified) || now.size != then.size {
			return true
		}
	}
	return false
}
