package studio

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"sync"
	"time"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/report"
)

// pageFrames and pageBytes bound the frames in one answer.
const (
	pageFrames = 400
	pageBytes  = 1 << 20
)

// A Server gives out the page of one machine, and nothing else, to this computer alone.
type Server struct {
	subject  Subject
	listener net.Listener
	// turn lets one run go at a time, so that each has the memory limit to itself.
	turn chan struct{}

	mu      sync.Mutex
	current *version
}

// Listen loads the subject, and returns its problems. It fails if there is no such file.
func Listen(ctx context.Context, subject Subject, port uint16) (*Server, diag.List, error) {
	s := &Server{subject: subject, turn: make(chan struct{}, 1), current: subject.load(ctx, 1)}
	path, _, _ := subject.Loader.Split(subject.Ref)
	if info, err := subject.Loader.Stat(path); err != nil || info.IsDir() {
		return nil, nil, s.current.problems
	}
	var err error
	if s.listener, err = net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port)); err != nil {
		return nil, nil, &errs.Refusal{Message: "cannot serve: " + err.Error(), Hint: "leave out --port to take any that is free, or write a file with --out"}
	}
	return s, s.current.problems, nil
}

// URL is the address of the page.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() + "/" }

// Serve answers until the context ends.
func (s *Server) Serve(ctx context.Context) error {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		data, _ := page(model{Served: true, Name: s.subject.Ref}) // such a model always encodes
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		w.Write(data)
	})
	routes.HandleFunc("GET /version", func(w http.ResponseWriter, _ *http.Request) { answer(w, s.latest(ctx).number) })
	routes.HandleFunc("GET /machine", func(w http.ResponseWriter, _ *http.Request) { answer(w, s.latest(ctx).model()) })
	routes.HandleFunc("GET /run", func(w http.ResponseWriter, r *http.Request) {
		answer(w, s.run(r.Context(), s.latest(ctx), r.URL.Query()))
	})
	server := &http.Server{
		Handler:           s.guard(routes),
		ReadHeaderTimeout: 10 * time.Second,
		BaseContext:       func(net.Listener) context.Context { return ctx },
	}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// guard turns away other sites' pages: one that has pointed its own name at this computer
// sends that name as Host, and one that asks across sites is marked so by the browser.
func (s *Server) guard(next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String()) // a listener has both
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		site := r.Header.Get("Sec-Fetch-Site")
		foreign := r.URL.Path != "/" && site != "" && site != "same-origin" && site != "none"
		if r.Host != "127.0.0.1:"+port && r.Host != "localhost:"+port || foreign {
			http.Error(w, "this page is served only to "+s.URL(), http.StatusForbidden)
			return
		}
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("X-Frame-Options", "DENY")
		next.ServeHTTP(w, r)
	})
}

func answer[T int | model | *run](w http.ResponseWriter, value T) {
	w.Header().Set("Content-Type", "application/json")
	report.JSON(w, value)
}

// latest loads the file again if it has been saved since.
func (s *Server) latest(ctx context.Context) *version {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.subject.changed(s.current) {
		s.current = s.subject.load(ctx, s.current.number+1)
	}
	return s.current
}

// run answers for "input" or for "test", an index. With "from" it gives just a page of frames.
func (s *Server) run(ctx context.Context, v *version, query url.Values) *run {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return &run{Error: "interrupted"}
	}
	r, err := play(ctx, v.machine, query)
	if err != nil {
		return &run{Input: query.Get("input"), Error: err.Error()}
	}
	return r
}

func play(ctx context.Context, m *kind.Machine, query url.Values) (r *run, err error) {
	defer errs.Recover(&err)
	if m == nil {
		return nil, errors.New("the file has errors")
	}
	p := inputPlayer(m, query.Get("input"))
	if query.Has("test") {
		i, err := strconv.Atoi(query.Get("test"))
		if err != nil || i < 0 || i >= len(m.Tests()) {
			return nil, errors.New("there is no such test")
		}
		if p, err = testPlayer(ctx, m, m.Tests()[i]); err != nil {
			return nil, err
		}
	}
	if from, wrong := strconv.Atoi(query.Get("from")); wrong == nil {
		r = &run{From: max(0, min(from, maxFrames))}
	} else if r, err = p.start(ctx); err != nil {
		return nil, err
	}
	r.Frames, _, err = p.frames(ctx, window{r.From, pageFrames, pageBytes})
	return r, err
}
