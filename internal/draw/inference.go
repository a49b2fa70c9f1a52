package draw

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/tex"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// \infer sets premises over a bar over a conclusion, with a name beside the bar. It needs no
// package, and its baseline is the conclusion's, so that premises line up however tall they are.
const (
	inferMacro = `\documentclass{article}
\usepackage{latexsym}
\newcommand{\infer}[3]{\hbox{\vbox{\offinterlineskip\halign{\hfil##\hfil\cr
  \strut#2\cr\noalign{\kern1pt\hrule\kern1pt}\strut#3\cr}}\kern3pt\raise2.1ex\hbox{\footnotesize\sffamily#1}}}
`
	rulesOpening = `\usepackage[margin=15mm]{geometry}
\pagestyle{empty}
\begin{document}
\centering\lineskiplimit=3ex\lineskip=3ex
`
	derivationOpening = `\newsavebox{\diagram}
\begin{lrbox}{\diagram}%
`
	// TeX allows 255 groups inside each other, of which a judgement takes four, and boxes of
	// under six metres.
	maxTypesetDepth = 50
	maxTypesetWidth = 2400 // characters
)

var numbered = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\pL(\d+)`) })

// withSubscripts sets text in which the digits after a letter are lowered.
func withSubscripts(text string) string {
	var out strings.Builder
	from := 0
	for _, match := range numbered().FindAllStringSubmatchIndex(text, -1) {
		fmt.Fprintf(&out, "%s$_{%s}$", tex.Text(text[from:match[2]]), text[match[2]:match[3]])
		from = match[3]
	}
	return out.String() + tex.Text(text[from:])
}

// typesetRules writes a language's rules as a whole LaTeX document.
func typesetRules(rules []kind.InferenceRule, format string) ([]byte, error) {
	if format != "tikz" {
		return nil, &errs.Refusal{Message: "rules cannot be drawn as " + format, Hint: "use --format tikz, which writes LaTeX"}
	}
	var out strings.Builder
	out.WriteString(inferMacro + rulesOpening)
	for _, rule := range rules {
		var premises []string
		for _, premise := range rule.Premises {
			premises = append(premises, withSubscripts(premise))
		}
		fmt.Fprintf(&out, "\\leavevmode\\infer{%s}{%s}{%s}\\hskip 3em\n", tex.Text(rule.Name), strings.Join(premises, `\qquad `), withSubscripts(rule.Conclusion))
	}
	out.WriteString("\\par\n\\end{document}\n")
	return []byte(out.String()), nil
}

// typesetDerivation writes a derivation as a whole LaTeX document, on a page that fits it.
func typesetDerivation(d *engine.Derivation) ([]byte, error) {
	premises := d.Premises()
	set := make([]string, len(premises))
	widths := make([]int, len(premises))
	for i, n := range slices.Backward(d.Inferences) {
		var above []string
		for _, premise := range premises[i] {
			above = append(above, set[premise])
			widths[i] += widths[premise] + 4
		}
		widths[i] = max(widths[i], len([]rune(n.Claim()))) + len(n.Rule)
		if n.Depth > maxTypesetDepth || widths[i] > maxTypesetWidth {
			return nil, &engine.LimitError{Resource: engine.Size, Message: "the derivation is too large for LaTeX; draw it as svg, or trace it"}
		}
		set[i] = fmt.Sprintf("\\infer{%s}{%s}{%s}", tex.Text(n.Rule), strings.Join(above, "\\qquad\n"), tex.Text(n.Claim()))
	}
	return []byte(inferMacro + derivationOpening + set[0] + "%\n" + strings.TrimPrefix(tikzClosing, "\\end{tikzpicture}%\n")), nil
}
