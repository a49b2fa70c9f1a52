package studio

import (
	"context"
	"sync"
	"time"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/studio/web"
)

// A Subject is the file to serve, and the inputs to offer.
type Subject struct {
	Table  *kind.Table
	Loader document.Loader
	Ref    string
	Inputs []string
}

// A Viewer follows a subject's file, and answers the page of "view". It is safe to share.
type Viewer struct {
	subject Subject

	mu      sync.Mutex
	current *version
}

// NewViewer loads the subject, and returns its problems. The viewer is nil if there is no
// such file.
func NewViewer(ctx context.Context, subject Subject) (*Viewer, diag.List) {
	first := subject.load(ctx, 1)
	path, _, _ := subject.Loader.Split(subject.Ref)
	info, err := subject.Loader.Stat(path)
	if err != nil || info.IsDir() {
		return nil, first.problems
	}
	return &Viewer{subject: subject, current: first}, first.problems
}

// Page is the page that asks for all the rest.
func (v *Viewer) Page() ([]byte, error) {
	return web.Page(web.View, v.subject.Ref, model{Served: true, Name: v.subject.Ref})
}

// Version counts the saves of the file.
func (v *Viewer) Version(ctx context.Context) int { return v.latest(ctx).number }

// Model is what the page knows before it asks for a run, to be sent as JSON.
func (v *Viewer) Model(ctx context.Context) any { return v.latest(ctx).model() }

// Run answers a query, to be sent as JSON. The end of the request stops the run alone.
func (v *Viewer) Run(ctx, request context.Context, q Query) any {
	return q.answer(request, v.latest(ctx).machine)
}

// latest loads the file again if it has been saved since.
func (v *Viewer) latest(ctx context.Context) *version {
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.subject.changed(v.current) {
		v.current = v.subject.load(ctx, v.current.number+1)
	}
	return v.current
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
