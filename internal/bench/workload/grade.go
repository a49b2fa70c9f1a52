package workload

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Grade lists the workload of the grader.
func Grade() []Workload {
	return []Workload{{
		Name:    "grade",
		Title:   "grade 1,000 students on 10 mixed problems, no two files alike",
		Goal:    30,
		Scales:  true,
		Prepare: func(dir string, scale int) (Job, error) { return prepareClass(dir, exercises(), 1000*scale) },
	}, {
		Name:    "grade-partial",
		Title:   "the same with `credit: partial`, and near misses and junk among the wrong answers",
		Goal:    60,
		Prepare: func(dir string, _ int) (Job, error) { return prepareClass(dir, partialExercises(), 1000) },
	}}
}

// An exercise has right answers, of which the first is the reference, and wrong ones.
type exercise struct {
	keys         string // of the problem
	right, wrong []string
}

func exercises() []exercise {
	const (
		anbn      = "{kind: npda, start: p, accept: f, bottom: Z, rules: [{from: p, read: a, push: A}, {from: p, read: ε, to: q}, {from: q, read: b, pop: A}, {from: q, read: ε, pop: Z, to: f}]}"
		increment = "{kind: dtm, start: r, rules: [{from: r, read: [0, 1], move: R}, {from: r, read: _, move: L, to: c}, {from: c, read: 1, write: 0, move: L}, {from: c, read: [0, _], write: 1, to: h}]}"
		endsInAB  = "{kind: dfa, start: p, accept: r, rules: {p: {a: q, b: p}, q: {a: q, b: r}, r: {a: q, b: p}}}"
	)
	regex := func(pattern string) string { return "{kind: regex, pattern: '" + pattern + "'}" }
	grammar := func(rules string) string { return "{kind: grammar, rules: {" + rules + "}}" }
	return []exercise{
		{"require: {kind: dfa, max-states: 3}", []string{endsInAB}, []string{strings.Replace(endsInAB, "r: {a: q, b: p}", "r: {a: r, b: r}", 1)}},
		{"credit: density", []string{regex("(a|b)*a(a|b){4}"), regex("(b*a)+[ab]{4}")}, []string{regex("(a|b)*a(a|b){3}"), regex("(a+b)*a")}},
		{"credit: density", []string{regex("((a|b)(a|b))*"), grammar("S: aT | bT | ε, T: a S | b S")}, []string{regex("((a|b)(a|b))+"), regex("(a|b")}},
		{"credit: all-or-nothing", []string{regex("(0|1(01*0)*1)*"), "{kind: dfa, start: 0, accept: 0, rules: {0: {0: 0, 1: 1}, 1: {0: 2, 1: 0}, 2: {0: 1, 1: 2}}}"}, []string{regex("(0|11)*")}},
		{"credit: tests, tests: [{accept: [ab]}], hidden: [{reject: [abab]}]", []string{grammar("S: a S b | ε"), anbn}, []string{grammar("S: a S b | ab"), strings.Replace(anbn, "pop: Z, ", "", 1)}},
		{"credit: density", []string{grammar("S: a S a | b S b | a | b | ε"), grammar("S: aA | bB | a | b | ε, A: S a, B: S b")}, []string{grammar("S: a S a | b S b | ε")}},
		{"credit: all-or-nothing", []string{grammar("S: ( S ) S | ε"), grammar("S: S S | ( S ) | ε")}, []string{grammar("S: ( S ) | ε")}},
		{"tests: [{input: 1011, output: 1100}]", []string{increment}, []string{strings.Replace(increment, "[0, _], write: 1, to: h", "[0, _], write: 1, move: R, to: r", 1)}},
		{"tests: [{input: n=5, output: {f: 120, n: 0}}]", []string{"{kind: simple, program: 'f = 1; while (n > 0) { f = f * n; n = n - 1 }'}"}, []string{"{kind: simple, program: 'f = 1; while (n > 0) { f = f + n }'}"}},
		{"with: {decode: number}, tests: [{input: PLUS 2 3, output: 5}]", []string{"{kind: lambda, definitions: {PLUS: λm n f x. m f (n f x)}}"}, []string{"{kind: lambda, definitions: {PLUS: λm n f. m (n f)}}"}},
	}
}

// partialExercises adds wrong answers that no edit repairs, for which the search runs to its end.
func partialExercises() []exercise {
	const (
		oddLength = "{kind: dfa, start: p, accept: r, rules: {p: {a: r, b: r}, r: {a: p, b: p}}}"
		fiveOnes  = "{kind: dfa, start: p, accept: r, rules: {p: {0: p, 1: r}, r: {0: r, 1: s}, s: {0: s, 1: t}, t: {0: t, 1: u}, u: {0: u, 1: p}}}"
		sorted    = "{kind: grammar, rules: {S: a S | B, B: b B | a b a | ε}}"
		even      = "{kind: npda, start: p, accept: p, bottom: Z, rules: [{from: p, read: [a, b], push: A, to: r}, {from: r, read: [a, b], pop: A, to: p}]}"
		brackets  = "{kind: grammar, rules: {S: ( S | T, T: ) T | ( ) | ε}}"
		flip      = "{kind: dtm, start: r, rules: [{from: r, read: 0, write: 1, move: R}, {from: r, read: 1, write: 0, move: R}, {from: r, read: _, to: h}]}"
	)
	junk := []string{oddLength, oddLength, sorted, fiveOnes, even, sorted, brackets, flip}
	credit := regexp.MustCompile(`credit: [a-z-]+,? ?`)
	problems := exercises()
	for i := range problems {
		e := &problems[i]
		e.keys = strings.TrimSuffix("credit: partial, "+credit.ReplaceAllString(e.keys, ""), ", ")
		if i < len(junk) {
			e.wrong = append(e.wrong, junk[i])
		}
	}
	return problems
}

// prepareClass has two in three answers right. Each student has names of their own for the
// states and nonterminals, so that no answer is spared its grading.
func prepareClass(dir string, problems []exercise, students int) (Job, error) {
	assignment := "kind: assignment\nlimits: {steps: 1000000}\nproblems:\n"
	for i, e := range problems {
		assignment += fmt.Sprintf("  - {name: q%d, reference: %s, %s}\n", i, e.right[0], e.keys)
	}
	names := regexp.MustCompile(`\b[prS]\b`)
	rng, right := rand.New(rand.NewPCG(1, 1)), 0
	for student := range students {
		files := map[string]string{}
		for i, e := range problems {
			answers := e.wrong
			if rng.IntN(3) > 0 {
				answers, right = e.right, right+1
			}
			files[fmt.Sprintf("q%d.yaml", i)] = fmt.Sprintf("# %d\n", student) + names.ReplaceAllString(answers[rng.IntN(len(answers))], fmt.Sprintf("${0}_%d_", student))
		}
		folder := filepath.Join(dir, "class", fmt.Sprintf("student-%05d", student))
		if err := errors.Join(os.MkdirAll(folder, 0o777), write(folder, files)); err != nil {
			return Job{}, err
		}
	}
	count := func(stdout string) (string, error) {
		return fmt.Sprint(strings.Count(stdout, `"status":"correct"`)), nil
	}
	job := Job{Ours: Command{Args: []string{"grade", "homework.yaml", "class", "--format", "json"}, Answer: count}, Want: fmt.Sprint(right)}
	return job, write(dir, map[string]string{"homework.yaml": assignment})
}
