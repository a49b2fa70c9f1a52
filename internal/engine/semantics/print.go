package semantics

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine"
)

// A place is what stands round a term that is being printed, and so what it could be confused with.
type place struct {
	// before is the form whose last operand the term begins, and after the one whose first
	// operand it ends.
	before, after *form
	// opening and closing are the terminals round the slot that it is in, or begins or ends.
	opening, closing string
	// shadow has terminals by which the term could seem to go on an earlier form, as "else".
	shadow []string
	// besideSlot is set where no terminal parts it from another operand.
	besideSlot bool
}

// needsBrackets reports whether a term of a form might be read otherwise at a place.
func (p place) needsBrackets(f *form) bool {
	switch {
	case slices.ContainsFunc(p.shadow, f.has), p.closing != "" && slices.Contains(f.longer, p.closing):
		return true
	case p.besideSlot:
		return f.leftOpen() || f.rightOpen()
	case f.rightOpen() && p.after != nil && f.mayHold.has(p.after) && !f.keepsFrom.has(p.after):
		return true
	case !f.leftOpen():
		return false
	}
	return f.has(p.opening) || f.has(p.closing) || p.before != nil && p.before.mayPrecede.has(f) && !p.before.yieldsTo.has(f)
}

// of is the place of the term at one piece of a form, which is itself at p.
func (p place) of(f *form, i int) place {
	last := len(f.pieces) - 1
	switch {
	case i == 0:
		return place{before: p.before, after: f, opening: p.opening, closing: p.closing, shadow: p.shadow}
	case i == last:
		beside := f.pieces[i-1].terminal == "" && i > 1
		shadow := append(slices.Clip(p.shadow), f.longer...)
		if len(shadow) > maxPieces {
			slices.Sort(shadow)
			shadow = slices.Compact(shadow)
		}
		return place{before: f, after: p.after, opening: p.opening, closing: p.closing, shadow: shadow, besideSlot: beside}
	}
	return between(f.pieces[i-1].terminal, f.pieces[i+1].terminal)
}

func between(opening, closing string) place {
	return place{opening: opening, closing: closing, besideSlot: opening == "" || closing == ""}
}

// A printer writes terms with the declared spacing, and brackets enough to read back. It keeps
// its own stack, since a term may be very deep.
type printer struct {
	*Language
	b   *engine.Budget
	out strings.Builder
	// last is the token written last, and afterOperand whether a minus would now subtract.
	last         string
	afterOperand bool
	// minusSigns is set if last is a minus that a numeral would take for its sign.
	minusSigns bool
	space      bool // one is due before the next token
	most       int  // bytes

	// path leads by slots to a part of the next term, whose place in the text is then marked.
	path   []int
	marked engine.Span
	// marking is set from the start of that part until its first token.
	marking bool
}

// A task is a term to print, or else a token, or else the end of the marked part.
type task struct {
	term   *Term
	place  place
	token  string
	spaced bool
	// onPath is 1 + how much of the path leads here, or 0 off it.
	onPath int
}

func (p *printer) token(text string, isOperand bool) {
	if p.out.Len() > 0 && (p.space || p.wouldJoin(text)) {
		p.out.WriteByte(' ')
	}
	if p.marking {
		p.marked.Start = p.out.Len()
		p.marking = false
	}
	p.out.WriteString(text)
	p.minusSigns = text == "-" && !p.afterOperand
	p.afterOperand = isOperand || strings.Contains(closers, text)
	p.last = text
	p.space = false
}

// wouldJoin reports whether a token would be read as part of the last.
func (p *printer) wouldJoin(text string) bool {
	end, _ := utf8.DecodeLastRuneInString(p.last)
	next := firstRune(text)
	switch {
	case isGreek(end) && p.terminals[p.last] > 0:
	case unicode.IsLetter(end) || isSuffix(end):
		if isSuffix(next) || unicode.IsLetter(next) && !isGreek(next) && !isGreek(end) {
			return true
		}
	}
	longest := p.lexicons[inTerm][p.last[0]]
	return len(longest) > 0 && len(longest[0]) > len(p.last) && p.lexicons[inTerm].longest(p.last+text) > len(p.last)
}

// term writes one term, and reports whether it fits.
func (p *printer) term(term *Term, at place) bool {
	tasks := []task{{term: builder{p.syntax, p.b}.plain(term), place: at}}
	if p.path != nil {
		tasks[0].onPath = 1
	}
	for len(tasks) > 0 {
		t := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		p.space = p.space || t.spaced
		switch {
		case p.out.Len() > p.most || !p.b.Work(4):
			return false
		case t.term != nil:
			first := len(tasks)
			tasks = p.expand(tasks, t)
			slices.Reverse(tasks[first:])
		case t.token != "":
			p.token(t.token, false)
		default:
			p.marked.End = p.out.Len()
		}
	}
	p.path = nil
	return true
}

// expand writes the start of a term, and appends the tasks for the rest in order.
func (p *printer) expand(tasks []task, t task) []task {
	bracketed := t.term.class == formTerm && t.place.needsBrackets(t.term.form)
	if t.term.class == numberTerm {
		bracketed = p.minusSigns || p.afterOperand && t.term.leaf.number.Sign() < 0
	}
	if bracketed {
		p.token("(", false)
		t.place = place{}
	}
	isMarked := t.onPath > 0 && t.onPath == len(p.path)+1
	p.marking = p.marking || isMarked
	part := func(slot int, at place, spaced bool) task {
		next := task{term: t.term.parts[slot], place: at, spaced: spaced}
		if t.onPath > 0 && !isMarked && p.path[t.onPath-1] == slot {
			next.onPath = t.onPath + 1
		}
		return next
	}
	switch t.term.class {
	case numberTerm:
		p.token(t.term.leaf.number.String(), true)
	case nameTerm:
		p.token(t.term.leaf.name, true)
	case mapTerm:
		p.token("{", false)
		for i := 0; i < len(t.term.parts); i += 2 {
			if i > 0 {
				tasks = append(tasks, task{token: ","})
			}
			tasks = append(tasks, part(i, place{}, i > 0), task{token: ":"}, part(i+1, between(":", ","), true))
		}
		tasks = append(tasks, task{token: "}"})
	default:
		slot := 0
		for i, piece := range t.term.form.pieces {
			if piece.terminal != "" {
				tasks = append(tasks, task{token: piece.terminal, spaced: piece.spaced})
				continue
			}
			tasks = append(tasks, part(slot, t.place.of(t.term.form, i), piece.spaced))
			slot++
		}
	}
	if isMarked {
		tasks = append(tasks, task{})
	}
	if bracketed {
		tasks = append(tasks, task{token: ")"})
	}
	return tasks
}

// list writes terms with commas between them. If path is set, it leads to a part to mark, and
// starts with the number of a term.
func (l *Language) list(b *engine.Budget, terms []*Term, most int, path []int) (text string, marked engine.Span, fits bool) {
	p := &printer{Language: l, b: b, most: most}
	for i, term := range terms {
		if i > 0 {
			p.token(",", false)
			p.space = true
		}
		if len(path) > 0 && path[0] == i {
			p.path = path[1:]
		}
		at := place{}
		if len(terms) > 1 {
			at = between(",", ",")
		}
		if !p.term(term, at) {
			return p.out.String(), engine.Span{}, false
		}
	}
	return p.out.String(), p.marked, true
}

// Show writes terms with commas between them. It fails if that is too large to print, or b is spent.
func (l *Language) Show(b *engine.Budget, terms []*Term) (string, bool) {
	text, _, fits := l.list(b, terms, engine.MaxOutput, nil)
	return text, fits
}

// brief writes terms for a message.
func (l *Language) brief(terms ...*Term) string {
	const longest = 160
	text, _, fits := l.list(engine.Unlimited(), terms, longest, nil)
	if !fits {
		return text + " …"
	}
	return text
}

// judgementOf writes a judgement's terms. One that is nil is not known.
func (l *Language) judgementOf(b *engine.Budget, j *judgement, terms []*Term, most int) (engine.Judgement, bool) {
	written := engine.Judgement{Form: j.printed}
	fitsAll := true
	for i, piece := range j.pieces {
		if piece.terminal != "" {
			continue
		}
		term := terms[len(written.Terms)]
		if term == nil {
			written.Terms = append(written.Terms, engine.Unknown)
			continue
		}
		at := place{}
		if i > 0 {
			at.opening = j.pieces[i-1].terminal
			at.besideSlot = at.opening == ""
		}
		if i+1 < len(j.pieces) {
			at.closing = j.pieces[i+1].terminal
			at.besideSlot = at.besideSlot || at.closing == ""
		}
		p := &printer{Language: l, b: b, most: most}
		if !p.term(term, at) {
			p.out.WriteString(" …")
			fitsAll = false
		}
		written.Terms = append(written.Terms, p.out.String())
	}
	return written, fitsAll
}

// Tree is some terms as a tree to draw, or nil if that has more than [engine.MaxTreeNodes].
func (l *Language) Tree(terms []*Term) *engine.Tree {
	all := &Term{form: &form{text: ","}, parts: terms}
	if len(terms) == 1 {
		all = terms[0]
	}
	if all.size(engine.MaxTreeNodes+1) > engine.MaxTreeNodes {
		return nil
	}
	return l.tree(all)
}

func (l *Language) tree(term *Term) *engine.Tree {
	if term.class != formTerm {
		return &engine.Tree{Label: l.brief(term)}
	}
	tree := &engine.Tree{Label: term.form.text}
	for _, part := range term.parts {
		tree.Children = append(tree.Children, l.tree(part))
	}
	return tree
}
