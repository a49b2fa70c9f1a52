// Package web is the studio's page: TypeScript in src, and its bundle in dist, which is
// committed so that Go alone builds the tool. src/protocol.ts says what the page asks of Go.
package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html"
	"strings"
)

//go:embed page.html dist
var files embed.FS

// A Mode is one of the ways in which the page is used.
type Mode string

// The modes.
const (
	// Offline is the player alone, with its runs in the page.
	Offline Mode = "offline"
	// View is the player alone, asking a server for runs.
	View Mode = "view"
	// Edit is the whole studio, calling a server.
	Edit Mode = "edit"
	// Playground is the whole studio, calling the file worker.js beside it.
	Playground Mode = "playground"
)

func asset(name string) string {
	data, err := files.ReadFile(name)
	if err != nil {
		panic("web: " + err.Error())
	}
	return string(data)
}

// Notices are the licences of the libraries in the page.
func Notices() string { return asset("dist/NOTICE.txt") }

// Page puts the whole page in one file, with data as JSON for its script. The studio needs
// no data. The page's policy lets only that script run, and lets it reach nothing but the
// site that gave the page.
func Page(mode Mode, title string, data any) ([]byte, error) {
	bundle := "dist/view"
	if mode == Edit || mode == Playground {
		bundle = "dist/studio"
	}
	script := asset(bundle + ".js")
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; " +
		"style-src 'unsafe-inline'; script-src " + digest(script)
	if mode != Offline {
		policy += "; connect-src 'self'"
	}
	if mode == Playground {
		policy += "; worker-src 'self'"
	}
	encoded, err := json.Marshal(data) // which escapes <, so no text can end its script
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	_, err = strings.NewReplacer(
		"{{policy}}", policy,
		"{{title}}", html.EscapeString(title),
		"{{mode}}", string(mode),
		"{{style}}", asset(bundle+".css"),
		"{{data}}", string(encoded),
		"{{script}}", script,
	).WriteString(&out, asset("page.html"))
	return out.Bytes(), err
}

func digest(script string) string {
	sum := sha256.Sum256([]byte(script))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
