package tag

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// text writes the word, unless it is past [engine.MaxOutput] or the budget ends.
func (r *run) text() (word string, fits bool) {
	if r.length > engine.MaxOutput {
		return "", false
	}
	gap := ""
	if r.system.alphabet.Spaced() {
		gap = " "
	}
	size := int64(0)
	for s := range r.symbols() {
		size += int64(len(r.names[s]) + len(gap))
	}
	if size > engine.MaxOutput || !r.b.Room(size) {
		return "", false
	}
	var out strings.Builder
	out.Grow(int(size))
	for s := range r.symbols() {
		out.WriteString(r.names[s])
		out.WriteString(gap)
	}
	return strings.TrimSuffix(out.String(), gap), r.b.Work(int(size))
}

// opening is up to n symbols from the front of the word.
func (r *run) opening(n int) []string {
	word := []string{}
	for s := range r.symbols() {
		if len(word) == n {
			break
		}
		word = append(word, r.names[s])
	}
	return word
}

// emit gives the configuration to the trace, if there is one.
func (r *run) emit() bool {
	if r.o.Trace == nil {
		return true
	}
	word, fits := r.text()
	if !fits {
		return r.b.LineTooLong()
	}
	frame := engine.Frame{Line: engine.ShowWord(word)}
	if r.o.Scenes {
		frame.Scene = r.scene()
	}
	return r.o.Emit(r.b, frame)
}

func (r *run) scene() *engine.Scene {
	word := engine.Strip{Role: engine.WordStrip, Cells: r.opening(engine.SceneCells), CutRight: r.length > engine.SceneCells}
	if _, steps := r.next(); steps {
		word.Head = min(r.system.deletes, len(word.Cells))
	}
	scene := &engine.Scene{Strips: []engine.Strip{word}}
	if r.fired != noRule {
		scene.Fired = []int{int(r.fired)}
	}
	if r.system.cyclic {
		scene.Env = []engine.Binding{{Name: "next rule", Value: r.turnText()}}
	}
	return scene
}

func (r *run) turnText() string {
	symbols := r.system.productions[r.turn].symbols
	var word []string
	for _, s := range symbols[:min(len(symbols), engine.SceneCells+1)] {
		word = append(word, r.names[s])
	}
	return CyclicRuleText(int(r.turn), wording.Shorten(strings.Join(word, ""), engine.SceneCells))
}
