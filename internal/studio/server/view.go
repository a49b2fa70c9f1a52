package server

import (
	"context"
	"net/http"
	"net/url"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/studio"
)

// View loads the subject, and returns its problems. It fails if there is no such file.
func View(ctx context.Context, subject studio.Subject, port uint16) (*Server, diag.List, error) {
	viewer, problems := studio.NewViewer(ctx, subject)
	if viewer == nil {
		return nil, nil, problems
	}
	page, err := viewer.Page()
	if err != nil {
		return nil, nil, err
	}
	s, err := listen(port, "/", "leave out --port to take any that is free, or write a file with --out")
	if err != nil {
		return nil, nil, err
	}
	s.servePage(page)
	// The file is loaded under ctx, so that a request which is dropped leaves no half-made version.
	s.routes.HandleFunc("GET /version", func(w http.ResponseWriter, _ *http.Request) {
		answer(w, http.StatusOK, viewer.Version(ctx))
	})
	s.routes.HandleFunc("GET /machine", func(w http.ResponseWriter, _ *http.Request) {
		answer(w, http.StatusOK, viewer.Model(ctx))
	})
	// One run goes at a time, so that each has the memory limit to itself.
	turn := make(chan struct{}, 1)
	s.routes.HandleFunc("GET /run", func(w http.ResponseWriter, r *http.Request) {
		select {
		case turn <- struct{}{}:
			defer func() { <-turn }()
			answer(w, http.StatusOK, viewer.Run(ctx, r.Context(), queryOf(r.URL.Query())))
		case <-r.Context().Done():
		}
	})
	return s, problems, nil
}

func queryOf(values url.Values) studio.Query {
	q := studio.Query{Input: values.Get("input")}
	if values.Has("test") {
		test, err := strconv.Atoi(values.Get("test"))
		if err != nil {
			test = -1
		}
		q.Test = &test
	}
	from, err := strconv.Atoi(values.Get("from"))
	if err == nil {
		q.From = &from
	}
	return q
}
