// Package server serves the page of "view" or of "edit", to this computer alone.
package server

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/report"
)

// A Server gives out one page, and the answers to what that asks.
type Server struct {
	listener net.Listener
	// root is the path of the page.
	root   string
	routes *http.ServeMux
}

func listen(port uint16, root, hint string) (*Server, error) {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return nil, &errs.Refusal{Message: "cannot serve: " + err.Error(), Hint: hint}
	}
	return &Server{listener: listener, root: root, routes: http.NewServeMux()}, nil
}

// URL is the address of the page.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() + s.root }

func (s *Server) servePage(page []byte) {
	s.routes.HandleFunc("GET "+s.root+"{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		w.Write(page)
	})
}

// Serve answers until the context ends.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{
		Handler:           s.guard(s.routes),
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
		origin := r.Header.Get("Origin")
		crossSite := site != "" && site != "same-origin" && site != "none"
		crossOrigin := origin != "" && origin != "http://"+r.Host
		foreign := r.URL.Path != s.root && (crossSite || crossOrigin)
		if r.Host != "127.0.0.1:"+port && r.Host != "localhost:"+port || foreign {
			// The path is left out, since it may be a secret.
			http.Error(w, "this page is served only to http://127.0.0.1:"+port+"/", http.StatusForbidden)
			return
		}
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("X-Frame-Options", "DENY")
		next.ServeHTTP(w, r)
	})
}

func answer(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	report.JSON(w, value)
}
