// Package tex sets users' text in LaTeX, and reads it back.
package tex

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// signs pairs the characters that plain LaTeX can set in mathematics with their commands.
const signs = `\backslash ⊔sqcup ␣sqcup □Box ∅emptyset →rightarrow ←leftarrow ↑uparrow ↓downarrow ↦mapsto ` +
	`⊢vdash ⊣dashv ¬neg ≠neq ≤leq ≥geq ∪cup ∩cap ×times ·cdot …ldots ∗ast ⊥bot ⊤top ∈in ∉notin ∞infty ∧wedge ∨vee ▷triangleright ◁triangleleft ` +
	`⇓Downarrow ⇒Rightarrow ⟶longrightarrow ⟼longmapsto ⇝leadsto ⟨langle ⟩rangle ∀forall ∃exists ≡equiv ⊆subseteq ⊨models ` +
	`⊃supset ⊂subset ⊇supseteq ⊑sqsubseteq ⊒sqsupseteq ⊓sqcap ⊎uplus ⊕oplus ⊗otimes ∘circ •bullet ∥parallel ∣mid ⋆star ◇Diamond ±pm ÷div ` +
	`↔leftrightarrow ⇔Leftrightarrow ⇐Leftarrow ⇑Uparrow ⟹Longrightarrow ⟵longleftarrow ↪hookrightarrow ⇀rightharpoonup ↘searrow ` +
	`≈approx ∼sim ≃simeq ≅cong ≺prec ≻succ ⪯preceq ≪ll ≫gg ∋ni ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ℓell ϕphi ϑvartheta ςvarsigma ΥUpsilon ` +
	`αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau ` +
	`υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega`

// accents pairs combining marks with the accents of LaTeX's first fonts.
var accents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// Text sets text with LaTeX's own fonts, so that it compiles anywhere. A character that
// they lack is given by its code point.
func Text(text string) string {
	var out strings.Builder
	for _, r := range text {
		out.WriteString(character(r))
	}
	return out.String()
}

func character(r rune) string {
	for sign := range strings.FieldsSeq(signs) {
		if command, ok := strings.CutPrefix(sign, string(r)); ok {
			return `$\` + command + `$`
		}
	}
	switch parts := []rune(norm.NFD.String(string(r))); {
	case strings.ContainsRune("#$%&_", r):
		return `\` + string(r)
	case strings.ContainsRune("{}", r):
		return `$\` + string(r) + `$`
	case strings.ContainsRune("<>|", r):
		return "$" + string(r) + "$"
	case strings.ContainsRune("^~\"`", r):
		return fmt.Sprintf(`\texttt{\char%d}`, r)
	case strings.ContainsRune("[]*-'", r): // these would start an option of \\, or a ligature
		return "{" + string(r) + "}"
	case r < unicode.MaxASCII:
		return string(r)
	case len(parts) == 2 && parts[0] < unicode.MaxASCII && accents[parts[1]] != "":
		return fmt.Sprintf(`\%s{%c}`, accents[parts[1]], parts[0])
	}
	return fmt.Sprintf(`{\tiny U+%04X}`, r)
}

// Exact is [Text] for text that must read back. It tells ␣ from ⊔, which that sets alike.
func Exact(text string) string {
	parts := strings.Split(text, "␣")
	for i, part := range parts {
		parts[i] = Text(part)
	}
	return strings.Join(parts, visibleSpace)
}

const visibleSpace = `\textvisiblespace{}`

// setting matches each way in which a character is set as something other than itself.
var setting = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\$\\?([a-zA-Z]+|.)\$|\{\\tiny U\+[0-9A-F]+\}|\\texttt\{\\char\d+\}|\\textvisiblespace\{\}|\\[#$%&_]|\\.\{.\}|\{.\}`)
})

// meanings are the characters with a setting that is not their code point, by that setting.
var meanings = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	add := func(text string) {
		if all[Exact(text)] == "" {
			all[Exact(text)] = text
		}
	}
	for r := range rune(unicode.MaxASCII) {
		add(string(r))
		for accent := range accents {
			add(norm.NFC.String(string(r) + string(accent)))
		}
	}
	for sign := range strings.FieldsSeq(signs) {
		add(string([]rune(sign)[0]))
	}
	return all
})

// Plain undoes [Exact]. Any other LaTeX stays as it is.
func Plain(source string) string {
	return setting().ReplaceAllStringFunc(source, func(set string) string {
		if digits, ok := strings.CutPrefix(set, `{\tiny U+`); ok {
			code, _ := strconv.ParseInt(strings.TrimSuffix(digits, "}"), 16, 32) // too large is no character
			return string(rune(code))
		}
		return cmp.Or(meanings()[set], set)
	})
}
