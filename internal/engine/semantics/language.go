package semantics

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Definition is a language as its author wrote it. A text that is left out is empty.
type Definition struct {
	Syntax, Precedence, Binders Text
	Judgements                  []JudgementText
	Rules, Properties           Text
}

// A JudgementText declares a judgement.
type JudgementText struct {
	Name, Form, Start Text
	Out, Final        []Text
}

// DerivationRun is the name under which a language checks derivations.
const DerivationRun = "derivation"

// A Language is a compiled definition. It is immutable.
type Language struct {
	*syntax
	lexicons   [3]*lexicon // by dialect
	judgements []*judgement
	rows       []row // of the judgements
	rules      []*rule
	properties []*property
}

type judgement struct {
	row
	index   int
	name    string
	at      span
	slots   []token
	printed *engine.JudgementForm
	// inputs and outputs are slots, in order.
	inputs, outputs []int

	start []*pattern // compiled, with its metavariables in registers from 0
	// given are the sorts of a run's input: those of start's metavariables, or else of the inputs.
	given []*sort
	// finals make it a step relation, in which each output replaces the input of this number.
	finals   []*final
	replaces []int

	rules []*rule
	// byForm has, for the input at indexed, the rules that each form could match; the last
	// entry is for terms that have no form.
	indexed int
	byForm  [][]*rule
}

// A final is a pattern of finished configurations, as a judgement whose outputs are its metavariables.
type final struct {
	*judgement
	shown []*sort
}

// Compile reads a definition. It returns nil after reporting an error, or once b is spent.
func Compile(b *engine.Budget, d *Definition) *Language {
	s := &syntax{
		byName: map[string]*sort{}, byKey: map[string]*form{}, terminals: map[string]int{},
		openers: map[string][]*form{}, followers: map[string][]*form{},
	}
	r := &reader{Language: &Language{syntax: s}, b: b}
	// Each stage needs those before it to be sound.
	stages := []func(){
		func() { r.readSyntax(&d.Syntax) },
		func() {
			r.readPrecedence(&d.Precedence)
			r.readBinders(&d.Binders)
			r.relateForms()
			for i := range d.Judgements {
				r.declareJudgement(&d.Judgements[i])
			}
		},
		func() {
			for dialect := range inCondition + 1 {
				r.lexicons[dialect] = r.lexicon(dialect)
			}
			for i, j := range r.judgements {
				r.readStart(j, &d.Judgements[i].Start)
				r.readFinals(j, d.Judgements[i].Final)
			}
			r.readRules(&d.Rules)
			r.readProperties(&d.Properties)
		},
		func() {
			for _, j := range r.judgements {
				r.index(j)
			}
			r.warnOfDeadRules()
		},
	}
	for _, stage := range stages {
		stage()
		if r.failed || b.Err() != nil {
			return nil
		}
	}
	return r.Language
}

func (r *reader) checkRunName(name span) {
	if slices.Contains(r.Runs(), name.text) {
		r.fail(name, "duplicate-name", `judgements and properties need names of their own, other than "derivation"`, "the name %s is taken", wording.Quote(name.text))
	}
}

func (r *reader) declareJudgement(text *JudgementText) {
	form := text.Form.whole()
	r.checkRunName(text.Name.whole())
	tokens, problem := r.declared(form)
	if !r.report(form, problem) {
		return
	}
	j := &judgement{index: len(r.judgements), name: text.Name.Value, at: form}
	j.pieces, _ = piecesOf(tokens)
	for _, t := range tokens {
		switch {
		case t.sort == nil:
			continue
		case slices.ContainsFunc(j.slots, func(other token) bool { return other.name == t.name }):
			r.fail(t.span, "syntax", "tell them apart by a digit or a prime, as in e → e'", "the form has %s twice", wording.Quote(t.text))
		}
		j.slots = append(j.slots, t)
		j.sorts = append(j.sorts, t.sort)
	}
	if len(j.slots) == 0 || len(j.slots) == len(tokens) || len(tokens) > maxPieces {
		r.fail(form, "syntax", "write it as in e → e' or Γ ⊢ e : T", "a judgement's form has some terminals and some metavariables, at most %d in all", maxPieces)
	}
	isOutput := make([]bool, len(j.slots))
	for i := range text.Out {
		for _, out := range splitAt(text.Out[i].whole(), ",") {
			_, name := r.metavariable(out.text)
			for _, slot := range r.slotsNamed(j.slots, []token{{span: out, name: name}}) {
				isOutput[slot] = true
			}
		}
	}
	for slot := range j.slots {
		if isOutput[slot] {
			j.outputs = append(j.outputs, slot)
		} else {
			j.inputs = append(j.inputs, slot)
		}
	}
	j.given = j.sortsAt(j.inputs)
	j.printed = printedForm(j)
	r.noteTerminals(j.pieces)
	r.judgements = append(r.judgements, j)
	r.rows = append(r.rows, j.row)
}

func (j *judgement) sortsAt(slots []int) []*sort { return pick(j.sorts, slots) }

func pick[T any](from []T, places []int) []T {
	picked := make([]T, len(places))
	for i, at := range places {
		picked[i] = from[at]
	}
	return picked
}

func printedForm(j *judgement) *engine.JudgementForm {
	terminals := []string{""}
	for _, p := range j.pieces {
		last := &terminals[len(terminals)-1]
		if p.spaced {
			*last += " "
		}
		*last += p.terminal
		if p.terminal == "" {
			terminals = append(terminals, "")
		}
	}
	return &engine.JudgementForm{Terminals: terminals, Outputs: j.outputs}
}

func sortsOf(variables []*pattern) []*sort {
	sorts := []*sort{}
	for _, v := range variables {
		sorts = append(sorts, v.sort)
	}
	return sorts
}

func (r *reader) readConfiguration(j *judgement, text span) ([]*pattern, bool) {
	found, err := r.readOne(r.b, text, inRule, listOf(j.sortsAt(j.inputs)))
	return found.parts, r.report(text, err)
}

func (r *reader) readStart(j *judgement, text *Text) {
	if text.Value == "" {
		return
	}
	parts, ok := r.readConfiguration(j, text.whole())
	if !ok {
		return
	}
	given := variables(parts...)
	c := r.newCompiler(given)
	for _, part := range parts {
		j.start = append(j.start, c.builds(part))
	}
	j.given = sortsOf(given)
	if c.missing != nil {
		r.fail(c.missing.at, "syntax", "use a metavariable for each part that the input gives", `"_" stands for no term in particular`)
	}
}

func (r *reader) readFinals(j *judgement, texts []Text) {
	for i := range texts {
		parts, ok := r.readConfiguration(j, texts[i].whole())
		if !ok {
			continue
		}
		shown := variables(parts...)
		f := &final{judgement: synthetic(j.sortsAt(j.inputs), sortsOf(shown)), shown: sortsOf(shown)}
		own := r.compileRule(&rule{conclusion: premise{judgement: f.judgement, parts: slices.Concat(parts, shown)}})
		if own.missing != nil {
			r.fail(own.missing.at, "unknown-metavariable", "a final pattern cannot compute with what it has not matched", "%s is not known here", wording.Quote(own.missing.at.text))
		}
		f.rules = []*rule{own}
		j.finals = append(j.finals, f)
	}
	if len(texts) > 0 {
		r.pairOutputs(j)
	}
}

// synthetic makes a judgement that has no name or form, only inputs and outputs.
func synthetic(inputs, outputs []*sort) *judgement {
	j := &judgement{row: row{sorts: slices.Concat(inputs, outputs)}, index: -1}
	for slot := range j.sorts {
		if slot < len(inputs) {
			j.inputs = append(j.inputs, slot)
		} else {
			j.outputs = append(j.outputs, slot)
		}
	}
	return j
}

// pairOutputs finds the input that each output of a step relation replaces: the one that it
// names with a prime, or else the only one of its sort.
func (r *reader) pairOutputs(j *judgement) {
	const hint = `a step gives the next configuration: write it as e, σ → e', σ' with out: [e', σ']`
	if len(j.outputs) == 0 {
		r.fail(j.at, "syntax", hint, "a judgement with final patterns needs an output")
	}
	inputs := pick(j.slots, j.inputs)
	for _, out := range pick(j.slots, j.outputs) {
		input := slices.IndexFunc(inputs, func(in token) bool { return in.name == strings.TrimSuffix(out.name, "'") })
		ofItsSort := func(in token) bool { return in.sort == out.sort }
		if only := slices.IndexFunc(inputs, ofItsSort); input < 0 && !slices.ContainsFunc(inputs[only+1:], ofItsSort) {
			input = only
		}
		if input < 0 || slices.Contains(j.replaces, input) {
			r.fail(out.span, "syntax", hint, "the output %s replaces no input", wording.Quote(out.text))
		}
		j.replaces = append(j.replaces, input)
	}
}

// Runs lists the names that a run can pick: the judgements, the properties and [DerivationRun].
func (l *Language) Runs() []string {
	return slices.Concat(l.Judgements(), l.Properties(), []string{DerivationRun})
}

// Judgements lists their names.
func (l *Language) Judgements() []string {
	names := []string{}
	for _, j := range l.judgements {
		names = append(names, j.name)
	}
	return names
}

// Properties lists their names.
func (l *Language) Properties() []string {
	names := []string{}
	for _, p := range l.properties {
		names = append(names, p.name)
	}
	return names
}

// Sorts lists them, each by its first name.
func (l *Language) Sorts() []string {
	var names []string
	for _, s := range l.sorts {
		names = append(names, s.String())
	}
	return names
}

// Uses reports whether a term can hold a mark, such as "->".
func (l *Language) Uses(mark string) bool {
	if l.hasMaps && mark == "↦" {
		return true
	}
	holds := func(p piece) bool { return strings.Contains(p.terminal, mark) }
	return slices.ContainsFunc(l.forms, func(f *form) bool { return slices.ContainsFunc(f.pieces, holds) })
}

// A WrittenRule is a rule as its author wrote it.
type WrittenRule struct {
	Index int
	Name  string
	// Offset is that of its name, in the text of the rules.
	Offset int
	// Premises include the conditions, without "where".
	Premises   []string
	Conclusion string
}

// Rules lists them in order, as [engine.Options.Fired] has them.
func (l *Language) Rules() []WrittenRule {
	var all []WrittenRule
	for _, r := range l.rules {
		all = append(all, r.written())
	}
	return all
}

func (r *rule) written() WrittenRule {
	w := WrittenRule{Index: r.index, Name: r.name.text, Offset: r.name.offset, Conclusion: r.conclusion.at.text}
	for _, p := range r.premises {
		w.Premises = append(w.Premises, p.at.text)
	}
	return w
}
