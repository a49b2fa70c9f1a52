package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/harness/script"
	"github.com/machinectl/machinectl/machines"
)

var (
	fence = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	// A block is a file if it starts with a comment that names it, or if its fence
	// says file=NAME.
	namedByComment = regexp.MustCompile(`^# ([\w./-]+\.[a-z]+)\n`)
	namedByFence   = regexp.MustCompile(` file=(\S+)`)
)

// TestDocs follows each page from top to bottom in a folder that holds the library
// as machines/. It saves the blocks that are files, and runs each "$ " line of a
// "console" block, whose output must be as shown; a line "..." stands for any lines.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples in the docs need sh")
	}
	scripts := new(script.Runner)
	t.Cleanup(scripts.Close)
	bin, err := scripts.Bin()
	if err != nil {
		t.Fatal(err)
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, path := range append(pages, "../../README.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			p := page{t, t.TempDir(), bin}
			p.check(os.CopyFS(filepath.Join(p.folder, "machines"), machines.FS()))
			before, err := os.ReadFile(path)
			p.check(err)
			if after := fence.ReplaceAllStringFunc(string(before), p.block); *update && after != string(before) {
				p.check(safefile.Write(path, []byte(after)))
			}
		})
	}
}

type page struct {
	t           *testing.T
	folder, bin string
}

func (p page) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

// block acts on one fenced block, and returns it as it should read.
func (p page) block(whole string) string {
	m := fence.FindStringSubmatch(whole)
	info, body := m[1], m[2]
	for _, name := range [][]string{namedByComment.FindStringSubmatch(body), namedByFence.FindStringSubmatch(info)} {
		if name != nil {
			p.check(safefile.Write(filepath.Join(p.folder, name[1]), []byte(body)))
		}
	}
	if info != "console" {
		return whole
	}
	var out strings.Builder
	for _, example := range regexp.MustCompile(`(?m)^\$ `).Split(body, -1)[1:] {
		command, shown, _ := strings.Cut(example, "\n")
		out.WriteString("$ " + command + "\n" + p.run(command, shown))
	}
	return "```console\n" + out.String() + "```"
}

func (p page) run(command, shown string) string {
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir = p.folder
	cmd.Env = append(os.Environ(), "PATH="+p.bin+string(os.PathListSeparator)+os.Getenv("PATH"), "GITHUB_STEP_SUMMARY=")
	output, _ := cmd.CombinedOutput() // a rejection is shown like any other result
	pattern := regexp.MustCompile(`(?m)^ *\\\.\\\.\\\.\n`).ReplaceAllLiteralString(regexp.QuoteMeta(shown), `(?:.*\n)*`)
	if regexp.MustCompile(`\A` + pattern + `\z`).Match(output) {
		return shown
	}
	if !*update {
		p.t.Errorf("$ %s\nthe page shows:\n%sbut it prints:\n%s", command, cmp.Or(shown, "nothing\n"), output)
	}
	return string(output)
}
