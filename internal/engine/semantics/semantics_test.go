package semantics

import (
	"context"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/machines"
)

var examples = []string{"simple-rules", "pcf-closures", "typed-lambda", "cek", "choice"}

// example reads one of the library's, with some texts replaced by others.
func example(t testing.TB, name string, replacements ...string) string {
	data, err := fs.ReadFile(machines.FS(), "semantics/"+name+".yaml")
	if err != nil {
		t.Fatal(err)
	}
	text := string(data)
	for pair := range slices.Chunk(replacements, 2) {
		if !strings.Contains(text, pair[0]) {
			t.Fatalf("%s has no %q", name, pair[0])
		}
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	return text
}

func workOf(units int64) *engine.Budget {
	return engine.NewBudget(context.Background(), engine.Limits{Work: units})
}

func compileText(source string) (l *Language, problems []*errs.Problem) {
	var file struct {
		Syntax, Precedence, Binders, Rules, Properties string
		Judgements                                     yaml.Node
	}
	if yaml.Unmarshal([]byte(source), &file) != nil {
		return nil, nil
	}
	text := func(value string) Text { return Text{value, func(p *errs.Problem) { problems = append(problems, p) }} }
	d := &Definition{Syntax: text(file.Syntax), Precedence: text(file.Precedence), Binders: text(file.Binders), Rules: text(file.Rules), Properties: text(file.Properties)}
	for pair := range slices.Chunk(file.Judgements.Content, 2) {
		j := JudgementText{Name: text(pair[0].Value), Form: text("")}
		for field := range slices.Chunk(pair[len(pair)-1].Content, 2) {
			value := field[len(field)-1]
			var list []Text
			for _, item := range append(value.Content, value) {
				if item.Value != "" {
					list = append(list, text(item.Value))
				}
			}
			switch field[0].Value {
			case "form":
				j.Form = text(value.Value)
			case "start":
				j.Start = text(value.Value)
			case "out":
				j.Out = list
			case "final":
				j.Final = list
			}
		}
		d.Judgements = append(d.Judgements, j)
	}
	return Compile(workOf(1<<24), d), problems
}

func machine(t testing.TB, source, run string) *Machine {
	t.Helper()
	l, problems := compileText(source)
	if l == nil {
		t.Fatal(problems)
	}
	m, refusal := l.Pick(run, false)
	if refusal != nil {
		t.Fatal(refusal)
	}
	return m
}

// inputsFor makes inputs for a judgement, at random and from the rules.
func inputsFor(g *generator, j *judgement) []*Term {
	given := variablesOf(j.sortsAt(j.inputs))
	if terms := g.fromRules(given, nil); terms != nil && g.rng.IntN(2) == 0 {
		return terms
	}
	return g.randomList(j.sortsAt(j.inputs))
}

// Both must give the same results in the same order, and the solver's derivations must pass the checker.
func TestSolverAgreesWithInterpreter(t *testing.T) {
	for _, name := range examples {
		l, _ := compileText(example(t, name))
		g := l.newGenerator(engine.Unlimited())
		derived := 0
		for range 1500 {
			j := pickOne(g.rng, l.judgements)
			inputs := inputsFor(g, j)
			plain := &interpreter{builder{l.syntax, workOf(1 << 18)}, 500}
			want := plain.results(j, inputs)
			if plain.fuel < 0 || plain.b.Err() != nil {
				continue
			}
			s := l.newSolver(engine.Unlimited())
			s.derives = g.rng.IntN(2) == 0
			root := s.goal(j, inputs)
			for i := range len(want) + 1 {
				how := s.want(root, i)
				if i == len(want) && how != exhausted || i < len(want) && (how != found || !slices.EqualFunc(root.results[i].outputs, want[i], s.equal)) {
					t.Fatalf("%s: result %d of %s differs", name, i, l.claim(root, nil))
				}
			}
			if len(want) > 0 && s.derives && derived%4 == 0 {
				checkReadsBack(t, l, l.derivationOf(s.b, answer{root, 0}))
			}
			derived += min(len(want), 1)
		}
		if derived < 200 {
			t.Errorf("%s: only %d goals had a result", name, derived)
		}
	}
}

func checkReadsBack(t *testing.T, l *Language, d *engine.Derivation) {
	var lines []string
	for _, n := range d.Inferences {
		lines = append(lines, n.String())
	}
	m, _ := l.Pick(DerivationRun, false)
	text := strings.Join(lines, "\n")
	if result, _ := m.Run(engine.Unlimited(), text, engine.Options{}); result.Verdict != engine.Accept {
		t.Fatalf("%s\n%s", result.Reason, text)
	}
}

// tricky has forms that are easy to print so that they read back as others.
const tricky = `
syntax: |
  n ::= integer
  x ::= name
  m ::= map x e
  e ::= n | x | m | ~e | e - e | e! | e != e | e e | e, e | (e; e) | λx. e | if e then e | if e then e else e | e ? e : e | two e e end
precedence: |
  left e!
  left e e
  right ~e
  left e - e
judgements:
  same: {form: e1 same e2}
rules: |
  ---- same
  e same e
`

func TestTermsReadBack(t *testing.T) {
	sources := []string{tricky}
	for _, name := range examples {
		sources = append(sources, example(t, name))
	}
	for _, source := range sources {
		l, _ := compileText(source)
		g := l.newGenerator(engine.Unlimited())
		for range 700 {
			j := pickOne(g.rng, l.judgements)
			terms := g.randomList(j.sortsAt(j.inputs))
			text, _ := l.Show(g.t.b, terms)
			_, again, err := l.readTerms(g.t.b, text, listOf(j.sortsAt(j.inputs)))
			if err != nil || !slices.EqualFunc(terms, again, g.t.identical) {
				t.Fatalf("%s is read as %s: %v", text, l.brief(again...), err)
			}
		}
	}
}

// Equality up to bound names, keys and substitution must all agree on what is bound.
func TestBoundNames(t *testing.T) {
	l, _ := compileText(example(t, "pcf-closures"))
	g := l.newGenerator(engine.Unlimited())
	of := l.byName["t"]
	for range 3000 {
		g.reshuffle()
		g.closed = false
		x, y := g.random(of, 1+g.rng.IntN(7), nil), g.random(of, 1+g.rng.IntN(7), nil)
		if g.t.equal(x, y) != (l.Key(g.t.b, []*Term{x}) == l.Key(g.t.b, []*Term{y})) {
			t.Fatalf("equality and keys differ on %s", l.brief(x, y))
		}
		names := g.names[l.byName["x"]]
		replaced := g.t.substitute(x, y, names[0])
		for _, name := range names {
			want := name != names[0] && g.t.occurs(name, x, false) || g.t.occurs(names[0], x, false) && g.t.occurs(name, y, false)
			if g.t.occurs(name, replaced, false) != want {
				t.Fatalf("the term, the value and the result: %s", l.brief(x, y, replaced))
			}
		}
	}
}

func TestSeededBugsAreFound(t *testing.T) {
	for _, bug := range []struct{ name, example, property, right, wrong string }{
		{"dynamic scope", "pcf-closures", "same-number", "[ρ'; x = v2] ⊢ t", "[ρ; x = v2] ⊢ t"},
		{"argument in the closure's environment", "pcf-closures", "same-number", "ρ ⊢ t2 ⇓ v2    where v1 = ⟨x, t, ρ'⟩", "where v1 = ⟨x, t, ρ'⟩    ρ' ⊢ t2 ⇓ v2"},
		{"unfolding in the caller's environment", "pcf-closures", "same-number", "ρ' ⊢ t ⇓ v\n  ----", "ρ ⊢ t ⇓ v\n  ----"},
		{"no shadowing", "pcf-closures", "same-number", "where x ≠ y    ρ has", "ρ has"},
		{"any argument", "typed-lambda", "preservation", "Γ ⊢ t2 : T1", "Γ ⊢ t2 : T3"},
		{"one branch", "typed-lambda", "preservation", "Γ ⊢ t2 : T\n", "Γ ⊢ t2 : T2\n"},
		{"no binder", "typed-lambda", "progress", "binders: |\n  λx:T. t binds x in t\n", ""},
		{"stale store", "simple-rules", "steps-keep-meaning", "s2, σ1 ⇓ σ2", "s2, σ ⇓ σ2"},
	} {
		m := machine(t, example(t, bug.example, bug.right, bug.wrong), bug.property)
		f := m.Check(engine.Unlimited())
		if replayed, err := m.Run(engine.Unlimited(), f.Counterexample, engine.Options{}); !f.Refuted || replayed.Verdict != engine.Reject {
			t.Errorf("%s: %+v, %v", bug.name, f, err)
		}
		t.Log(bug.name, f)
	}
}

// A comparison must not find a student's rules right when they take a name from the wrong place.
func TestInputsShowFaultsOfScope(t *testing.T) {
	right := machine(t, example(t, "pcf-closures"), "result")
	wrong := machine(t, example(t, "pcf-closures", "ρ' ⊢ t ⇓ v\n  ----", "ρ ⊢ t ⇓ v\n  ----"), "result")
	for terms := range right.Inputs(engine.Unlimited(), 3000) {
		x, _ := right.Run(workOf(1<<17), terms[0], engine.Options{OutputOnly: true})
		y, _ := wrong.Run(workOf(1<<17), terms[0], engine.Options{OutputOnly: true})
		if x.Verdict == engine.Accept && y.Verdict == engine.Accept && !right.SameOutput(engine.Unlimited(), x.Output, y.Output) {
			t.Log(terms)
			return
		}
	}
	t.Error("no input tells them apart")
}

func TestWorkIsLinear(t *testing.T) {
	source := example(t, "simple-rules")
	worked := func(run, input string) int64 {
		b := engine.Unlimited()
		result, err := machine(t, source, run).Run(b, input, engine.Options{})
		if err != nil || result.Verdict != engine.Halt && result.Verdict != engine.Accept {
			t.Fatal(run, result, err)
		}
		return b.Worked()
	}
	for run, input := range map[string]func(n int) string{
		"step":     func(n int) string { return "while (0 < k) { k = k - 1 }, {k: " + strings.Repeat("1", n) + "}" },
		"execute":  func(n int) string { return strings.Repeat("k = 1; ", power(n)/2) + "k = 2, {}" },
		"evaluate": func(n int) string { return strings.Repeat("1 + ", power(n)) + "1, {}" },
	} {
		if small, large := worked(run, input(3)), worked(run, input(4)); large > 11*small {
			t.Errorf("%s: %d units of work, and %d at ten times the size", run, small, large)
		}
	}
}

func power(n int) int {
	if n == 0 {
		return 1
	}
	return 10 * power(n-1)
}

func TestProblems(t *testing.T) {
	for _, c := range []struct{ right, wrong, code, message string }{
		{"v t ⟶ v t'", "v t ⟶ w t'", "unknown-word", `"w" is neither`},
		{"(λx:T. t) v", "(λx:t. t) v", "sort", `"t" is not of the sort T`},
		{"  left  t t\n", "  left  t t t\n", "unknown-form", "no form"},
		{"t1 t2 ⟶ t1' t2", "t1 t2 t3 ⟶ t1' t2 t4", "unknown-metavariable", `needs "t4"`},
		{"Γ ⊢ t : Bool ", "Γ ⊢ t : Bool    where T = t ", "dead-rule", "can never fire"},
		{"where t = v", "t = v", "syntax", "a condition, not a judgement"},
		{"T1 → T2    Γ", "T1 → T2, Γ", "syntax", "runs on"},
		{"T1 → T2    Γ", "T1 → T2  Γ", "syntax", "runs on"},
		{"rules: |\n", "rules: |\n  ==== bar\n", "syntax", "neither a bar"},
		{" E-True", " E-False", "duplicate-name", "is taken"},
		{"T ::= Bool | T → T", "T ::= T → T", "empty-sort", "has no term"},
		{"binds x in t", "binds T in t", "sort", "is not a name"},
		{"  Γ ::=", "  E ::= □ | E E\n  Γ ::=", "context", "one hole"},
	} {
		_, problems := compileText(example(t, "typed-lambda", c.right, c.wrong))
		if len(problems) == 0 || problems[0].Code != c.code || !strings.Contains(problems[0].Message, c.message) {
			t.Errorf("%s: got %+v", c.wrong, problems)
		}
	}
}

// Precedence decides only what the sorts leave open.
func TestSortsOverrulePrecedence(t *testing.T) {
	m := machine(t, `
syntax: |
  T ::= int | T + T
  e ::= one | e + e | e @ T
precedence: |
  left e @ T
  left e + e
judgements:
  same: {form: e1 same e2}
rules: |
  ---- same
  e same e
`, "same")
	for _, input := range []string{"one @ int + one, (one @ int) + one", "one @ int + int, one @ (int + int)"} {
		if result, err := m.Run(engine.Unlimited(), input, engine.Options{}); result.Verdict != engine.Accept {
			t.Errorf("%s: %v, %v", input, result, err)
		}
	}
}

func TestNotationOfBooks(t *testing.T) {
	const source = `
syntax: |
  n ::= integer
  x ::= name
  c ::= skip | x := n
  σ ::= map x n
judgements:
  step: {form: "⟨c, σ⟩ → ⟨c', σ'⟩", out: [c', σ'], final: "⟨skip, σ⟩"}
rules: |
  ---- E-Set
  ⟨x := n, σ⟩ → ⟨skip, σ[x ↦ n]⟩
`
	b := engine.Unlimited()
	m := machine(t, source, "step")
	for _, input := range []string{"⟨a := 1, {b: 2}⟩", "<a := 1, {b ↦ 2}>", "(a := 1, {b ↦ 2})"} {
		if result, err := m.Run(b, input, engine.Options{}); result.Output != "{a: 1, b: 2}" {
			t.Errorf("%s: %v, %v", input, result, err)
		}
	}
	for line, want := range map[string]bool{
		"skip, {a: 1} (E-Set)": true, "⟨skip, {a ↦ 1}⟩ by E-Set": true, "skip, {a: 1} (E-Get)": false, "⟨skip, {a ↦ 2}⟩": false, "⟨skip, {a: 1})": false,
		"skip, {a: 1} [E-Set]": true,
	} {
		if m.SameLine(b, line, "skip, {a: 1}") != want {
			t.Errorf("%s: want %v", line, want)
		}
	}
	if result, _ := machine(t, source, DerivationRun).Run(b, "⟨a := 1, {}⟩ → ⟨skip, {a ↦ 1}⟩ (E-Set)", engine.Options{}); result.Verdict != engine.Accept {
		t.Error(result.Reason)
	}
}

func FuzzLanguage(f *testing.F) {
	f.Add(example(f, "typed-lambda"), "(λx:Bool. x) true")
	f.Add(example(f, "cek"), "(λy. y + 1) 2")
	f.Add(example(f, "choice"), "let a = 1 or 2 in a + a")
	f.Add(tricky, "{a: -1} - if b then c, two a b end")
	f.Fuzz(func(t *testing.T, source, input string) {
		if strings.Contains(source, "&") {
			t.Skip("anchors are the business of the YAML reader")
		}
		l, problems := compileText(source)
		for _, p := range problems {
			if p.Hint == "" {
				t.Errorf("%+v has no hint", p)
			}
		}
		if l == nil || len(l.judgements) == 0 {
			return
		}
		for _, run := range l.Runs() {
			m, refusal := l.Pick(run, len(input)%2 == 0)
			if refusal != nil {
				continue
			}
			m.Run(workOf(1<<16), input, engine.Options{Explain: true, Trace: func(engine.Frame) bool { return true }})
			if m.property != nil {
				m.Check(workOf(1 << 15))
			}
			for range m.Inputs(workOf(1<<15), 9) {
			}
		}
	})
}
