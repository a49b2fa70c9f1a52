package server_test

import (
	"io"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/studio"
	"github.com/machinectl/machinectl/internal/studio/server"
)

func TestEditGuards(t *testing.T) {
	st := &studio.Studio{Table: kindtest.Table(), File: studio.NewFile(filepath.Join(t.TempDir(), "m.yaml"))}
	s, err := server.Edit(st, "m.yaml", 0)
	if err != nil {
		t.Fatal(err)
	}
	go s.Serve(t.Context())
	address, _ := url.Parse(s.URL())
	site := "http://" + address.Host
	root := address.Path
	secret := strings.Trim(root, "/")
	if address.Hostname() != "127.0.0.1" || len(secret) < 26 {
		t.Fatalf("serving at %s", address)
	}
	for _, c := range []struct {
		method, path, header, value string
		status                      int
		says                        string
	}{
		{"GET", root, "", "", 200, "Content-Security-Policy"},
		{"POST", root + "call/load", "Origin", site, 200, `"name":"m.yaml"`},
		{"POST", root + "call/run", "", "", 422, `"error":`},
		{"GET", root + "call/save", "", "", 405, ""},
		{"GET", root + "m.yaml", "", "", 404, ""},
		{"GET", "/", "", "", 404, ""},
		{"POST", "/call/load", "", "", 404, ""},
		{"POST", "/wrong/call/load", "", "", 404, ""},
		{"GET", "/", "Host", "other.example", 403, ""},
		{"POST", root + "call/load", "Host", "other.example", 403, ""},
		{"POST", root + "call/load", "Sec-Fetch-Site", "same-site", 403, ""},
		{"POST", root + "call/load", "Origin", "http://other.example", 403, ""},
	} {
		request, _ := http.NewRequest(c.method, site+c.path, strings.NewReader("{}"))
		if c.header == "Host" {
			request.Host = c.value
		} else if c.header != "" {
			request.Header.Set(c.header, c.value)
		}
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		response.Body.Close()
		if response.StatusCode != c.status || !strings.Contains(string(body), c.says) || strings.Contains(string(body), secret) {
			t.Errorf("%+v: got %s: %.300s", c, response.Status, body)
		}
	}
}
