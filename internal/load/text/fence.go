package text

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// Unfence takes a file out of the Markdown code fences that a chat window or a web
// page put around it. What lies outside becomes empty lines, so the others keep
// their numbers, and each further fenced block starts a new document.
func Unfence(source *diag.Source, log *diag.Log) *diag.Source {
	if !strings.Contains(source.Text, "```") && !strings.Contains(source.Text, "~~~") {
		return source
	}
	lines := strings.Split(source.Text, "\n")
	first := opening(lines)
	if first < 0 {
		return source
	}
	log.Warnf(source.Pos(first+1, 1), "code-fence", "only what is inside this Markdown code fence is read").
		Hint("remove the fence lines, and any text outside them")
	inside := false
	margin := indentation(lines[first])
	for i, line := range lines {
		fence := isFence(strings.TrimPrefix(line, margin))
		switch {
		case fence && !inside && i > first:
			lines[i] = "---"
			inside = true
		case fence:
			lines[i] = ""
			inside = !inside
		case !inside:
			lines[i] = ""
		}
	}
	return source.Retyped(strings.Join(lines, "\n"))
}

func isFence(line string) bool {
	info := strings.TrimLeft(line, "`~")
	return (strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~")) && !strings.ContainsAny(strings.TrimSpace(info), " `~")
}

func indentation(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }

// opening finds the first fence, unless the definition has begun before it. After any
// text, an indented fence could be a part of a description.
func opening(lines []string) int {
	empty := true // the lines so far
	for i, line := range lines {
		if isFence(line) || empty && isFence(line[len(indentation(line)):]) {
			return i
		}
		empty = empty && strings.TrimSpace(line) == ""
		start := strings.ToLower(strings.TrimSpace(line))
		if strings.HasPrefix(start, "<") || strings.HasPrefix(start, "kind:") {
			break
		}
	}
	return -1
}
