package server_test

import (
	"context"
	"io"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/studio"
	"github.com/machinectl/machinectl/internal/studio/server"
)

// serve serves a file for the length of a test, and returns how to save it again.
func serve(t *testing.T, definition string) (url string, save func(string)) {
	path := filepath.Join(t.TempDir(), "machine.yaml")
	save = func(text string) {
		if err := safefile.Write(path, []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	save(definition)
	ctx, stop := context.WithCancel(context.Background())
	s, _, err := server.View(ctx, studio.Subject{Table: kindtest.Table(), Ref: path}, 0)
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan error)
	go func() { done <- s.Serve(ctx) }()
	t.Cleanup(func() {
		if stop(); <-done != nil {
			t.Error("the server did not stop cleanly")
		}
	})
	return s.URL(), save
}

func TestServer(t *testing.T) {
	url, _ := serve(t, "kind: simple\nlimits: {steps: 500}\nprogram: while (x > 0) { x = x + 1 }\n")
	if !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Errorf("serving at %s", url)
	}
	for _, c := range []struct {
		method, path, host, site string
		status                   int
		says                     string
	}{
		{"GET", "run?input=x%3D0", "", "", 200, `"verdict":"halt"`},
		{"GET", "run?input=x%3D1", "", "", 200, "limit of 500 steps"},
		{"GET", "run?input=x%3D1&from=450", "", "", 200, `"from":450`},
		{"GET", "run?input=x%3D", "", "", 200, `"error":"input:1:`},
		{"GET", "run?test=7", "", "", 200, "no such test"},
		{"GET", "machine.yaml", "", "", 404, ""},
		{"POST", "run", "", "", 405, ""},
		{"GET", "", "other.example", "", 403, ""},
		{"GET", "machine", "", "cross-site", 403, ""},
	} {
		request, _ := http.NewRequest(c.method, url+c.path, nil)
		request.Host = c.host
		request.Header.Set("Sec-Fetch-Site", c.site)
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		response.Body.Close()
		if response.StatusCode != c.status || !strings.Contains(string(body), c.says) {
			t.Errorf("%+v: got %s: %.300s", c, response.Status, body)
		}
	}
}
