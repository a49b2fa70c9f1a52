package shape

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
)

func (f fault) report(kind string, log *diag.Log) {
	n := f.node()
	switch {
	case log.Full(diag.Error):
	case f.keyword == "additionalProperties":
		f.reportUnknownKeys(kind, log)
	case f.keyword == "required":
		f.reportMissingKeys(kind, log)
	case n.Shape == node.Null:
		f.reportNoValue(log)
	case f.keyword == "enum" && n.IsScalar():
		problem := log.Errorf(n.Pos, "bad-value", "%s cannot be %s", f.subject(), wording.Quote(n.Value)).
			Hint("%s", wording.DidYouMean(n.Value, f.guide.Enum, "write "+wording.OneOf(f.guide.Enum)))
		if word, sure := wording.OnlySlipFor(n.Value, f.guide.Enum); sure {
			problem.Fix("write "+wording.Quote(word), n.Respell(word)...)
		}
	case f.keyword == "enum":
		log.Errorf(n.Pos, "wrong-type", "%s must be one word, not %s", f.subject(), found(n)).
			Hint("write %s", wording.OneOf(f.guide.Enum))
	case f.keyword == "type":
		log.Errorf(n.Pos, "wrong-type", "%s must be %s, not %s", f.subject(), wanted(f.guide), found(n)).
			Hint("%s", f.typeHint())
	case f.keyword == "pattern":
		log.Errorf(n.Pos, "bad-value", "%s cannot be %s", f.subject(), wording.Quote(n.Value)).Hint("%s", f.hint(""))
	default:
		log.Errorf(n.Pos, "bad-value", "%s is out of range: %s", f.subject(), f.bound()).Hint("%s", f.hint(""))
	}
}

func (f fault) reportNoValue(log *diag.Log) {
	at := f.node().Pos
	rest := restOfLine(at)
	if meaning, ok := map[string]string{"#": "a comment", "&": "an anchor"}[rest[:min(1, len(rest))]]; ok {
		log.Errorf(at, "needs-quotes", "%s has no value: YAML reads a bare %s as the start of %s", f.subject(), rest[:1], meaning).
			Hint("if it is the value, put it in single quotes: '%s'", wording.Shorten(f.leadingValue(rest), 60))
		return
	}
	log.Errorf(at, "no-value", "%s has no value", f.subject()).Hint("%s", f.hint(`give it one; the empty word is "" and an empty list is []`))
}

func restOfLine(at diag.Pos) string {
	if at.Source == nil {
		return ""
	}
	line := []rune(at.Source.Line(int(at.Line)))
	return strings.TrimSpace(string(line[min(max(0, int(at.Column)-1), len(line)):]))
}

// leadingValue cuts text where a comment or, in brackets, the next entry starts.
func (f fault) leadingValue(text string) string {
	text, _, _ = strings.Cut(text, " # ")
	inBrackets := len(f.trail) > 1 && f.trail[len(f.trail)-2].Style == node.Inline
	end := strings.IndexAny(text, ",]}")
	if inBrackets && end >= 0 {
		text = text[:end]
	}
	return strings.TrimSpace(text)
}

// asTyped is a list or a map in brackets with its author's spacing, which matters if
// it is meant as a pattern.
func asTyped(n *node.Node) string {
	typed, flat := restOfLine(n.Pos), n.Flat()
	if strings.ReplaceAll(typed, " ", "") == strings.ReplaceAll(flat, " ", "") {
		return typed
	}
	return flat
}

// bound is the limit that a number broke, in full where the validator would round it.
func (f fault) bound() string {
	switch f.keyword {
	case "minimum":
		return "it must be at least " + f.guide.Minimum.String()
	case "maximum":
		return "it must be at most " + f.guide.Maximum.String()
	}
	return f.message
}

// subject names the place at fault.
func (f fault) subject() string {
	switch {
	case f.key == nil:
		return "the definition"
	case f.trail[len(f.trail)-2].IsList():
		return "an entry of " + wording.Quote(f.key.Value)
	}
	return wording.Quote(f.key.Value)
}

// hint says what belongs at the place, after any more direct advice.
func (f fault) hint(first string) string {
	advice := f.owner.advice()
	switch {
	case advice == "":
		return first
	case first == "":
		return "here goes " + advice
	}
	return first + " (here goes " + advice + ")"
}

func (f fault) typeHint() string {
	n := f.node()
	switch {
	case n.IsMap() && f.guide.allows("array") && f.guide.Items.fixedKeys():
		return f.hint(`start each entry with "- "`)
	case n.Style == node.Inline && f.guide.allows("string"):
		return "YAML reads a leading [ or { as a list or a map; if it is text, put it in quotes: '" + wording.Shorten(asTyped(n), 60) + "'"
	case n.Style == node.Plain && f.guide.allows("object") && strings.Contains(n.Value, ":"):
		return f.hint("put a space after each colon")
	case f.guide.allows("object") && spelling.HasArrow(n.Value):
		return f.hint(f.arrowHint())
	case n.IsMap() && f.guide.allows("string"):
		return f.hint(`YAML reads ": " as the end of a key; if it is text, put it in single quotes`)
	case n.IsMap() && f.guide.allows("array"):
		return f.hint(`start each entry with "- "`)
	}
	return f.hint("")
}

// arrowHint says how to write text with arrows as the map that is wanted in its place.
func (f fault) arrowHint() string {
	n := f.node()
	switch {
	case f.guide.fixedKeys():
		return "write keys and their values in place of the arrow"
	case n.Style == node.Block:
		return `write ": " in place of each arrow, with no "|" after the key`
	}
	pairs := node.NewMap().OneLine()
	for part := range strings.FieldsFuncSeq(n.Value, func(r rune) bool { return r == ',' || r == ';' }) {
		at, arrow := spelling.FindArrow(part)
		if at < 0 || spelling.HasArrow(part[at+len(arrow):]) {
			return `write each on a line of its own below the key, with ": " in place of the arrow`
		}
		pairs.PutText(strings.TrimSpace(part[:at]), strings.TrimSpace(part[at+len(arrow):]))
	}
	return "write " + wording.Shorten(strings.TrimSpace(node.NewMap().Put(f.key.Value, pairs).YAML()), 100)
}

func wanted(g *guide) string {
	var shapes []string
	add := func(ok bool, name string) {
		if ok {
			shapes = append(shapes, name)
		}
	}
	add(g.allows("integer"), "a whole number")
	add(g.allows("string"), "text")
	add(g.allows("number") && !g.allows("string"), "a number")
	add(g.allows("boolean") && !g.allows("string"), "true or false")
	add(g.allows("array"), "a list")
	add(g.allows("object"), "a map of keys to values")
	return wording.OneOf(shapes)
}

func found(n *node.Node) string {
	switch {
	case n.IsList():
		return "a list"
	case n.IsMap():
		return "a map"
	}
	return wording.Quote(n.Value)
}

func (f fault) reportUnknownKeys(kind string, log *diag.Log) {
	for key := range f.node().Pairs() {
		if log.Full(diag.Error) {
			return
		}
		if f.guide.Properties[key.Value] != nil {
			continue
		}
		if usual := Spelling(key.Value); f.guide.Properties[usual] != nil {
			log.Errorf(key.Pos, "duplicate-key", "%s is given twice", wording.Quote(usual)).
				Also(f.node().KeyPos(usual), "also here").Hint("keep one of them")
			continue
		}
		hint := "the keys here are " + strings.Join(f.guide.usualKeys(), ", ")
		if meant, ok := f.meant(key.Value); ok {
			hint = "did you mean " + wording.Quote(meant) + "?"
		}
		problem := log.Errorf(key.Pos, "unknown-key", "unknown key %s in %s", wording.Quote(key.Value), f.container(kind)).Hint("%s", hint)
		if meant, sure := f.surelyMeant(key.Value); sure {
			problem.Fix("write "+wording.Quote(meant), key.Respell(meant)...)
		}
	}
}

// surelyMeant is the key that an unknown one stands for, if it can stand for no other and
// no other stands for it.
func (f fault) surelyMeant(unknown string) (string, bool) {
	meant, found := f.meant(unknown)
	if !found {
		return "", false
	}
	slipFor, isSlip := wording.OnlySlipFor(Spelling(unknown), f.guide.keys())
	// A test's "expect" or "result" may as well be its verdict.
	isOtherName := meant != "output" && slices.Contains(otherNames[meant], Spelling(unknown))
	if !isOtherName && !(isSlip && f.guide.usualKey(slipFor) == meant) {
		return "", false
	}
	// While a key that is needed is missing, the unknown one may be a worse slip for that.
	if !slices.Contains(f.guide.Required, meant) && !f.complete(f.withKeysMended()) {
		return "", false
	}
	for key := range f.node().Pairs() {
		if key.Value == unknown || f.guide.Properties[key.Value] != nil {
			continue
		}
		if rival, _ := f.meant(key.Value); rival == meant {
			return "", false
		}
	}
	return meant, true
}

func (f fault) container(kind string) string {
	if f.key == nil {
		return "a definition of kind " + kind
	}
	return f.subject()
}

// otherNames are words that textbooks and other tools use for the format's keys.
var otherNames = map[string][]string{
	"accept":              {"finals", "final-states", "final-state", "accepting", "accept-states", "accept-state", "accepting-states"},
	"start":               {"initial-state", "start-state", "init"},
	"rules":               {"table"},
	"alphabet":            {"input-symbols", "input-alphabet", "sigma", "symbols"},
	"read":                {"input", "symbol", "on"},
	"from":                {"state", "source"},
	"to":                  {"next", "target", "goto"},
	"move":                {"direction", "dir"},
	"emit":                {"output", "outputs"},
	"pattern":             {"regex", "expression"},
	"program":             {"code", "source"},
	"chomsky-normal-form": {"cnf"},
	"points":              {"marks", "score"},
	"reference":           {"solution"},
	"output":              {"expect", "expected", "result"},
}

// mostGuessedKeys is the size of the largest map whose unknown keys are guessed at. Each guess
// searches the map, and one with more keys is no definition with a few slips.
const mostGuessedKeys = 64

// meant guesses which key, of those that the map lacks, an unknown one stands for.
func (f fault) meant(unknown string) (string, bool) {
	if f.node().Len() > mostGuessedKeys {
		return "", false
	}
	lacking := slices.DeleteFunc(f.guide.keys(), func(key string) bool { return f.node().Get(f.guide.usualKey(key)) != nil })
	for _, key := range lacking {
		if slices.Contains(otherNames[key], Spelling(unknown)) {
			return key, true
		}
	}
	closest, found := wording.Closest(unknown, lacking)
	return f.guide.usualKey(closest), found
}

func (f fault) reportMissingKeys(kind string, log *diag.Log) {
	mended := f.withKeysMended() // a misspelt key is not reported as missing too
	for _, key := range f.guide.Required {
		if mended.Get(key) == nil {
			log.Errorf(f.node().Pos, "missing-key", "%s needs the key %s", f.container(kind), wording.Quote(key)).
				Hint("add %s: %s", key, f.guide.Properties[key].advice())
		}
	}
}
