package draw

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// texSigns pairs the characters that plain LaTeX can set in mathematics with their commands.
const texSigns = `\backslash ⊔sqcup ␣sqcup □Box ∅emptyset →rightarrow ←leftarrow ↑uparrow ↓downarrow ↦mapsto ` +
	`⊢vdash ⊣dashv ¬neg ≠neq ≤leq ≥geq ∪cup ∩cap ×times ·cdot …ldots ∗ast ⊥bot ⊤top ∈in ∉notin ∞infty ∧wedge ∨vee ▷triangleright ◁triangleleft ` +
	`αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau ` +
	`υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega`

// texAccents pairs combining marks with the accents of LaTeX's first fonts.
var texAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// texText sets text with LaTeX's own fonts, so that it compiles anywhere. A character that
// they lack is given by its code point.
func texText(text string) string {
	var out strings.Builder
	for _, r := range text {
		out.WriteString(texCharacter(r))
	}
	return out.String()
}

func texCharacter(r rune) string {
	for sign := range strings.FieldsSeq(texSigns) {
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
	case len(parts) == 2 && parts[0] < unicode.MaxASCII && texAccents[parts[1]] != "":
		return fmt.Sprintf(`\%s{%c}`, texAccents[parts[1]], parts[0])
	}
	return fmt.Sprintf(`{\tiny U+%04X}`, r)
}
