package document

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/load/foreign"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
	"github.com/machinectl/machinectl/internal/load/shape"
)

// yamlPair matches the start of a line such as "pattern: a*" or {"kind":"regex", ...}.
var yamlPair = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\{?\s*(?:[\w-]+\s*:(?:\s|$)|"[\w-]+"\s*:|kind:)`)
})

// wantsPattern reports whether a file of one line is to be read as a pattern. Almost any line
// is one, so that has to be asked for.
func (l Loader) wantsPattern() bool {
	return l.BarePattern || slices.ContainsFunc(l.With, func(s Setting) bool {
		return s.key.Value == "kind" && shape.Spelling(s.value.Text()) == "regex"
	})
}

// barePattern reads a file that has one line, apart from comments. It returns no format for any other.
func barePattern(source *diag.Source) (format string, definition *node.Node) {
	var pattern *node.Node
	for line := range lines.All(source) {
		line = line.Trim()
		if line.Text == "" || strings.HasPrefix(line.Text, "# ") {
			continue
		}
		if pattern != nil || yamlPair().MatchString(line.Text) {
			return "", nil
		}
		pattern = line.Node()
	}
	if pattern == nil {
		return "", nil
	}
	return foreign.BarePattern, node.NewMap().PutText("kind", "regex").Put("pattern", pattern)
}
