package yamlread

import (
	"sort"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
)

// explainSyntax reports a failure of the library that the scanner did not foresee.
// The library's own line is often that of the enclosing block, so the line reported
// is the first with which the text stops parsing.
func explainSyntax(b *engine.Budget, source *diag.Source, s *scanner, failure error, log *diag.Log) {
	if isTooDeep(failure) {
		tooDeep(source.Pos(max(1, s.opened.line), max(1, s.opened.column)).Character(), log)
		return
	}
	start := s.failingLine(b, s.failingPiece(b))
	at := source.At(len(string(s.text[:min(s.skipBlanks(start), len(s.text))])))
	message, hint := plainWords(failure.Error(), strings.TrimSpace(source.Line(int(at.Line))))
	log.Errorf(at, "yaml-syntax", "%s", message).Hint("%s", hint)
}

// failingPiece narrows a long text down to the first piece that does not parse.
func (s *scanner) failingPiece(b *engine.Budget) piece {
	if pieces := s.cut(pieceSize); len(pieces) > 1 && len(s.anchors) == 0 {
		for _, p := range pieces {
			if s.fails(b, p) {
				return p
			}
		}
	}
	return piece{body: span{0, len(s.text)}}
}

// failingLine finds the offset of the line with which a piece stops parsing.
func (s *scanner) failingLine(b *engine.Budget, p piece) int {
	from := sort.SearchInts(s.settled, p.body.from+1)
	to := sort.SearchInts(s.settled, p.body.to+1)
	starts := s.settled[from:to]
	n := sort.Search(len(starts), func(i int) bool { return s.fails(b, piece{p.heading, span{p.body.from, starts[i]}}) })
	if n == 0 {
		return p.body.from
	}
	return starts[n-1]
}

func (s *scanner) fails(b *engine.Budget, p piece) bool {
	_, err := parse(b, string(s.text[p.heading.from:p.heading.to])+"\n"+string(s.text[p.body.from:p.body.to]))
	return err != nil
}

func plainWords(failure, line string) (message, hint string) {
	has := func(part string) bool { return strings.Contains(failure, part) }
	switch {
	case has("expected ',' or"):
		return "a comma or a closing bracket is missing in these brackets", `write {key: value, key: value} or [a, b], with ", " between the entries`
	case has("expected node content"):
		return "an entry is missing in these brackets", "remove the extra comma; the comma as a symbol is written ','"
	case has("control characters"):
		return "this line holds a control character", "retype the line"
	case has("expected key") && strings.HasPrefix(line, "- "):
		return "this entry of a list does not line up with the others, or stands among keys",
			`indent every "- " of one list alike, under the key that it belongs to`
	case has("expected key"), has("expected '-'"), has("mapping values are not allowed"), has("expected <document start>"):
		return "this line's indentation matches nothing above it",
			`line it up with the keys that it belongs with; within an entry that starts with "- ", that is with the first key after the dash`
	case has("expected ':'"):
		return "this line has no key", `write it as "key: value", with a space after the colon`
	}
	_, problem, _ := strings.Cut(strings.TrimPrefix(failure, "yaml: line "), ": ")
	return "this is not valid YAML: " + problem, "check the quotes, brackets and indentation here; text with special characters goes in single quotes"
}

func isTooDeep(failure error) bool { return strings.Contains(failure.Error(), "max depth") }

func tooDeep(at diag.Pos, log *diag.Log) {
	log.Errorf(at, "too-deep", "lists and maps are nested past the nesting limit of %d", maxDepth).
		Hint("if the brackets are part of a term or a pattern, put it in single quotes")
}
