package studio

import (
	"bytes"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/kind"
)

//go:embed assets viz
var files embed.FS

// scripts are the page's own, in the order in which they need each other.
var scripts = []string{"dom.js", "diagram.js", "strips.js", "plane.js", "program.js", "runs.js", "player.js", "app.js"}

func asset(name string) string {
	data, err := files.ReadFile(name)
	if err != nil {
		panic("view: " + err.Error())
	}
	return string(data)
}

// page puts the whole page in one file. Its policy lets only these very scripts run, and
// lets them reach nothing but the server that gave the page, if there is one.
func page(m model) ([]byte, error) {
	var own strings.Builder
	own.WriteString("'use strict';\n")
	for _, name := range scripts {
		own.WriteString(asset("assets/" + name))
	}
	var layout string // a megabyte, which only a state diagram needs
	if m.Diagram != nil || m.Served {
		layout = "/*\n" + asset("viz/NOTICE.txt") + "*/\n" + asset("viz/viz-global.js")
	}
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; " +
		"script-src 'wasm-unsafe-eval' " + digest(layout) + " " + digest(own.String())
	if m.Served {
		policy += "; connect-src 'self'"
	}
	data, err := json.Marshal(m) // which escapes <, so no text can end its script
	var out bytes.Buffer
	_, _ = strings.NewReplacer( // a buffer takes all
		"{{policy}}", policy, "{{title}}", html.EscapeString(m.Name), "{{style}}", asset("assets/style.css"),
		"{{data}}", string(data), "{{layout}}", layout, "{{script}}", own.String(),
	).WriteString(&out, asset("assets/page.html"))
	return out.Bytes(), err
}

func digest(script string) string {
	sum := sha256.Sum256([]byte(script))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

const (
	// storedFrames and storedBytes bound one run of a page that works offline, and
	// storedInAll all of them, though each keeps its first frames.
	storedFrames = 5000
	storedBytes  = 2 << 20
	storedInAll  = 16 << 20
	storedLeast  = 4 << 10
)

// Offline makes a page that holds the runs of some inputs and of the machine's tests. It
// fails if one of those inputs cannot be run.
func Offline(ctx context.Context, m *kind.Machine, inputs []string) (data []byte, err error) {
	defer errs.Recover(&err)
	model, room := newModel(ctx, m, inputs), storedInAll
	store := func(p player) (*run, error) {
		r, err := p.start(ctx)
		if err != nil {
			return nil, err
		}
		var used int
		r.Frames, used, err = p.frames(ctx, window{0, storedFrames, max(storedLeast, min(storedBytes, room))})
		r.Total, r.Cut, room = len(r.Frames), r.Cut || len(r.Frames) < r.Total, room-used
		return r, err
	}
	for i, e := range model.Inputs {
		if model.Inputs[i].Run, err = store(inputPlayer(m, e.Input)); err != nil {
			return nil, err
		}
	}
	for i, e := range model.Tests {
		if e.Runless {
			continue
		}
		p, err := testPlayer(ctx, m, m.Tests()[i])
		if err == nil {
			model.Tests[i].Run, err = store(p)
		}
		if err != nil {
			model.Tests[i].Run = &run{Input: e.Input, Error: err.Error()}
		}
	}
	return page(model)
}
