package grade

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

// A follower follows a student's lines along a trace, up to the first wrong one.
type follower struct {
	*problem
	b        *engine.Budget
	frames   []engine.Frame
	style    kind.StepStyle
	reader   kind.LineReader // nil unless the kind has several notations
	relation kind.Relation   // nil unless the kind knows the steps that this run does not take

	lines []plain.Line   // of a derivation, one for each judgement
	tree  []engine.Frame // of a derivation: the frames with each conclusion first
	stray *lineFault     // of a path, after the lines that were followed
	right int            // frames so far, counting a first one that was left out
	wrong plain.Line     // the first wrong one; its number is 0 if there is none
}

// follow reads an answer against a run.
func (p *problem) follow(ctx context.Context, r run, s *submission) *follower {
	f := &follower{problem: p, b: p.budget(ctx, checkingWork), frames: r.frames, style: p.stepStyle()}
	if reader, ok := p.reference.Program().(kind.TraceReader); ok {
		f.reader = reader.ReadTrace(p.input.Flat())
	}
	f.relation, _ = p.relation(ctx, kind.AnyOrder) // the run has read the input already
	lines := p.withoutVerdict(plain.LinesKeeping(s.source, f.isStep), f.isStep, r.result.Verdict)
	if p.reference.JudgementForms() != nil {
		return f.followDerivation(withoutBars(lines))
	}
	f.followChain(lines)
	return f
}

func (f *follower) followChain(lines []plain.Line) {
	notation := plain.Notation{Uses: f.uses()}
	if f.relation != nil {
		notation.Reads = f.isStep
	}
	for i, line := range lines {
		lines[i] = notation.Tidy(unexplained(line))
	}
	lines, f.stray = f.spellOutPath(lines, f.isStep)
	for _, line := range lines {
		if f.takeLine(line) {
			continue
		}
		for step := range notation.Steps(line) {
			if !f.takeStep(step) {
				f.wrong = step
				return
			}
		}
	}
}

// uses tells the marks that the kind's syntax, or this run, has within a line.
func (f *follower) uses() func(string) bool {
	known := map[string]bool{}
	return func(mark string) bool {
		used, ok := known[mark]
		if !ok {
			inFrame := func(frame engine.Frame) bool { return strings.Contains(kind.Unspaced(frame.Line), mark) }
			used = f.usesMark(f.style, mark) || slices.ContainsFunc(f.frames, inFrame)
			known[mark] = used
		}
		return used
	}
}

// followDerivation tries each form of the rules, and keeps that in which the answer gets furthest.
func (f *follower) followDerivation(lines []plain.Line) *follower {
	d := new(engine.Derivation)
	for _, frame := range f.frames {
		d.Inferences = append(d.Inferences, *frame.Inference)
	}
	best := f.followTree(d, lines)
	regrouper, ok := f.reference.Program().(kind.Regrouper)
	if !ok || best.done() {
		return best
	}
	for _, regrouped := range regrouper.Regrouped(d) {
		other := f.followTree(regrouped, lines)
		if other.right > best.right {
			best = other
		}
	}
	return best
}

// followTree tries each conclusion above its premises and below them, and keeps the order in
// which the answer gets further. The follower itself is left as it is.
func (f *follower) followTree(d *engine.Derivation, lines []plain.Line) *follower {
	f = new(*f)
	f.lines = lines
	f.frames = nil
	for i, inference := range d.Inferences {
		f.frames = append(f.frames, engine.Frame{Line: inference.String(), Inference: &d.Inferences[i]})
	}
	f.tree = f.frames
	upwards := *f
	upwards.frames = nil
	for _, i := range d.PremisesFirst() {
		upwards.frames = append(upwards.frames, f.frames[i])
	}
	f.followJudgements(lines)
	upwards.followJudgements(lines)
	// With no line right either way, the indents tell which was meant.
	rootIsLast := len(lines) > 0 && lines[len(lines)-1].Indent < lines[0].Indent
	if upwards.right > f.right || upwards.right == f.right && rootIsLast {
		return &upwards
	}
	return f
}

func (f *follower) followJudgements(lines []plain.Line) {
	for _, line := range lines {
		if !f.takeLine(line) {
			f.wrong = line
			return
		}
	}
}

// withoutBars leaves out the lines that are drawn between premises and their conclusion.
func withoutBars(lines []plain.Line) []plain.Line {
	return slices.DeleteFunc(lines, func(line plain.Line) bool {
		claim, _ := engine.CutRule(line.Text)
		return len(claim) >= 3 && strings.Trim(claim, "-─—_") == ""
	})
}

// leader is any number, and any arrow, that could stand before a step.
var leader = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^((?i:step\s*)?(\d+[.):\t]|\(\d+\)\s)\s*)?((→|⇒|⊢|->|=>|\|-)\s*)?`)
})

// takeLine goes on if a whole line is the next frame, so that nothing in it is an arrow.
func (f *follower) takeLine(line plain.Line) bool {
	if f.right == len(f.frames) {
		return false
	}
	bare := line.Whole[len(leader().FindString(line.Whole)):]
	for _, text := range slices.Compact([]string{line.Whole, line.Text, bare}) {
		if f.same(text, f.frames[f.right]) {
			f.right++
			return true
		}
	}
	return false
}

func (f *follower) takeStep(step plain.Line) bool {
	is := func(frame int) bool {
		return 0 <= frame && frame < len(f.frames) && f.same(step.Text, f.frames[frame])
	}
	switch {
	case is(f.right):
		f.right++
	case f.right == 0 && is(1): // the first line is left out
		f.right = 2
	case f.style.Terms && is(f.right-1): // it only renames
	default:
		return false
	}
	return true
}

// same compares a step with a frame in every notation that the kind has.
func (f *follower) same(text string, frame engine.Frame) bool {
	if !f.b.Work(len(text) + len(frame.Line)) {
		return false
	}
	for _, text := range kind.WithAndWithoutBrackets(text) {
		if f.reference.SameFrame(f.b, text, frame) {
			return true
		}
		if readsWords(f.reference) && squeezed(text) == squeezed(frame.Line) {
			return true
		}
	}
	if respelt := f.respelt(f.b, text); respelt != text && f.reference.SameFrame(f.b, respelt, frame) {
		return true
	}
	if f.reader != nil {
		readings, _ := f.reader(f.b, text)
		return slices.Contains(readings, frame.Line)
	}
	// A sentential form has its key for its usual spelling, but a term may mean a definition.
	if f.relation != nil && !f.style.Terms {
		readings, _ := f.relation.Read(f.b, text)
		return slices.Contains(readings, kind.Unspaced(frame.Line))
	}
	return false
}

// squeezed is a configuration without spaces, and with one spelling of the empty word.
func squeezed(line string) string {
	fields := strings.Split(kind.Unspaced(line), ",")
	for i, field := range fields {
		if engine.SpellsEmpty(field) {
			fields[i] = engine.Epsilon
		}
	}
	return strings.Join(fields, ",")
}

// whyUnreadable says why a text is no line of any trace, if the kind can tell.
func (f *follower) whyUnreadable(text string) (err error) {
	switch {
	case f.reader != nil:
		_, err = f.reader(f.b, text)
	case f.relation != nil:
		_, err = f.relation.Read(f.b, text)
	}
	return err
}

// isStep reports whether a text is in the notation of the trace.
func (f *follower) isStep(text string) bool {
	if f.reader != nil || f.relation != nil {
		return f.whyUnreadable(text) == nil
	}
	return f.frameLike(text) >= 0
}

// frameLike finds the first frame that a text is, or -1.
func (f *follower) frameLike(text string) int {
	return slices.IndexFunc(f.frames, func(frame engine.Frame) bool { return f.same(text, frame) })
}

// done reports whether the whole answer is right.
func (f *follower) done() bool {
	return f.wrong.Number == 0 && f.stray == nil && f.right == len(f.frames) && f.right > 0
}

func (f *follower) mark() Mark {
	if f.done() {
		return f.problem.right("every step is right")
	}
	if f.b.Err() != nil && f.wrong.Number > 0 {
		return f.unchecked(f.wrong, f.b.Result())
	}
	right, parts := f.right, max(len(f.frames), f.right+1)
	if f.credit == creditPartial { // which counts steps, so the first line earns nothing
		right--
		parts--
	}
	line, why := f.wrong.Number, f.feedback()
	if line == 0 && f.stray != nil {
		line, why = f.stray.line, f.stray.String()
	}
	m := f.partlyRight(line, why, right, parts)
	m.Group = fmt.Sprint(f.right, f.wrong.Number > 0)
	return m
}

func (f *follower) feedback() string {
	isDerivation := f.reference.JudgementForms() != nil
	switch {
	case f.wrong.Number > 0 && f.right == len(f.frames):
		return fmt.Sprintf("%v is one too many: the run has ended by then", f.wrong)
	case f.wrong.Number > 0 && isDerivation:
		return f.whyNotJudgement()
	case f.wrong.Number > 0:
		return f.whyNotStep()
	case f.right == 0 && isDerivation:
		return "the file has no judgements; write one a line"
	case f.right == 0:
		return fmt.Sprintf("the file has no steps; write one %s a line, from the first to the last", f.style.Noun)
	case isDerivation:
		return fmt.Sprintf("the derivation is not complete: it is right for %s, and needs more", wording.Plural(f.right, "line"))
	}
	return fmt.Sprintf("the trace stops too early: it is right for %s, and the run goes on", wording.Plural(f.right, "line"))
}

func (f *follower) whyNotStep() string {
	err := f.whyUnreadable(f.wrong.Text)
	if err != nil && f.b.Err() == nil {
		return unreadable(f.wrong, err)
	}
	like := f.frameLike(f.wrong.Text)
	var why string
	switch {
	case like > f.right && !f.isOtherStep():
		why = "comes later in the run: some steps are left out"
	case f.isOtherStep():
		why = "is a valid step, but not the one that this run takes next"
	case f.right == 0:
		return fmt.Sprintf("%v is not the %s in which the run starts, nor the next", f.wrong, f.style.Noun)
	case like == f.right-1:
		why = "repeats the line before"
	case f.reader != nil || f.relation != nil:
		why = "does not follow from the line before"
	default: // it may be a step in some notation that the kind does not know
		why = "is not the next line of the run"
	}
	return fmt.Sprintf("step %d is the first wrong one: %v %s", max(f.right, 1), f.wrong, why)
}

// isOtherStep reports whether the wrong line is one step on from the last right one, by a
// choice that the run does not make: at another redex, say.
func (f *follower) isOtherStep() bool {
	if f.relation == nil || f.reader != nil {
		return false
	}
	chain := newChain(f.relation, f.b)
	for _, frame := range f.frames[min(1, len(f.frames)):max(f.right, 1)] {
		keys, _ := f.relation.Read(f.b, frame.Line)
		if !chain.step(keys) {
			return false
		}
	}
	keys, _ := f.relation.Read(f.b, f.wrong.Text)
	return chain.step(keys)
}

// whyNotJudgement says which part of the wrong line is not that of the judgement due there.
func (f *follower) whyNotJudgement() string {
	due := f.frames[f.right].Inference.Judgement
	written, ok := f.reference.ReadJudgement(f.b, f.wrong.Text, due.Form)
	if !ok {
		shape := due.Form.Goal("…", "…", "…")
		return fmt.Sprintf("%v is not a judgement of the form %s", f.wrong, strings.ReplaceAll(shape.Claim(), engine.Unknown, "…"))
	}
	written.Rule = ""
	if f.reference.SameJudgement(f.b, written, due) {
		return fmt.Sprintf("%v is right but for the name of its rule", f.wrong)
	}
	for _, place := range due.Form.Outputs {
		written.Terms[place] = due.Terms[place]
	}
	if f.reference.SameJudgement(f.b, written, due) {
		return fmt.Sprintf("%v has the wrong result", f.wrong)
	}
	if f.right == 0 {
		return fmt.Sprintf("%v is neither the conclusion that is asked for nor its first premise", f.wrong)
	}
	return fmt.Sprintf("%v is not the judgement that the rules need next", f.wrong)
}
