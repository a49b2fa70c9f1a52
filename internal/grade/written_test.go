package grade_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// setProblem makes an assignment of one problem, worth 10 points.
func setProblem(t *testing.T, keys, reference, input string) *kind.Machine {
	t.Helper()
	text := "kind: assignment\nproblems:\n  - name: q\n    points: 10\n"
	if input != "-" {
		keys += "; " + node.NewMap().PutText("input", input).YAML()
	}
	if reference != "" {
		keys += "; reference:\n  " + strings.ReplaceAll(strings.TrimSpace(reference), "\n", "\n  ")
	}
	for key := range strings.SplitSeq(keys, "; ") {
		text += "    " + strings.ReplaceAll(strings.TrimSpace(key), "\n", "\n    ") + "\n"
	}
	return kindtest.Compile(t, text)
}

// isSound reports whether the teacher would be told of no fault in an assignment.
func isSound(t *testing.T, m *kind.Machine) bool {
	a, _ := grade.Of(m)
	return a.Examine(t.Context(), m).Err() == nil
}

func markAnswers(t *testing.T, m *kind.Machine, answers ...string) []grade.Mark {
	t.Helper()
	files := map[string]string{}
	for i, answer := range answers {
		files[fmt.Sprintf("s%04d/q.txt", i)] = answer
	}
	var marks []grade.Mark
	for _, s := range gradeClass(t, m, files).Students {
		marks = append(marks, s.Problems[0])
	}
	return marks
}

// checkAnswers expects full marks for the right answers, and less for the wrong ones.
func checkAnswers(t *testing.T, m *kind.Machine, right, wrong []string) {
	t.Helper()
	answers := slices.Concat(right, wrong)
	for i, mark := range markAnswers(t, m, answers...) {
		decided := mark.Status == grade.Correct || mark.Status == grade.Partial || mark.Status == grade.Wrong
		if !decided || (mark.Score == mark.Max) != (i < len(right)) {
			t.Fatalf("%s\n%s\nis %s: %s", m.Document().Root().YAML(), answers[i], mark.Status, mark.Message)
		}
	}
}

func traceOf(t *testing.T, m *kind.Machine, input string) (lines []string, result engine.Result) {
	result, err := m.Run(engine.StepBudget(60), input, engine.Options{Trace: func(f engine.Frame) bool {
		lines = append(lines, f.Line)
		return len(lines) < 100
	}})
	if err != nil {
		t.Fatal(err)
	}
	return lines, result
}

func pick[T any](rng *rand.Rand, from ...T) T { return from[rng.IntN(len(from))] }

func randomWord(rng *rand.Rand, most int) (word string) {
	for range rng.IntN(most + 1) {
		word += pick(rng, "a", "b")
	}
	return word
}

func randomTerm(rng *rand.Rand, depth int, leaves []string, joins ...string) string {
	if depth == 0 {
		return pick(rng, leaves...)
	}
	part := func() string { return randomTerm(rng, rng.IntN(depth), leaves, joins...) }
	return "(" + fmt.Sprintf(pick(rng, joins...), part(), part()) + ")"
}

func randomRules(rng *rand.Rand, rule func(from, to string) string) (rules string) {
	for range 3 + rng.IntN(6) {
		rules += "\n  - {" + rule(pick(rng, "p", "q1", "q11"), pick(rng, "p", "q1", "q11", "f")) + "}"
	}
	return "start: p\naccept: [f]\nalphabet: [a, b]\nrules:" + rules
}

func randomGrammar(rng *rand.Rand) string {
	return kindtest.RandomGrammar(rng, []string{"a", "b"}, func(int, int) bool { return true })
}

// families make a reference and an input for it.
var families = map[string]func(rng *rand.Rand) (reference, input string){
	"dfa": func(rng *rand.Rand) (string, string) {
		return kindtest.RandomFinite(rng, "dfa", []string{"a", "b"}), randomWord(rng, 5)
	},
	"nfa": func(rng *rand.Rand) (string, string) {
		return kindtest.RandomFinite(rng, "nfa", []string{"a", "b"}), randomWord(rng, 5)
	},
	"mealy": func(rng *rand.Rand) (string, string) {
		return kindtest.RandomFinite(rng, "mealy", []string{"a", "b"}), randomWord(rng, 5)
	},
	"grammar": func(rng *rand.Rand) (string, string) { return randomGrammar(rng), randomWord(rng, 3) },
	"npda": func(rng *rand.Rand) (string, string) {
		return "kind: npda\nbottom: Z0\n" + randomRules(rng, func(from, to string) string {
			stack := pick(rng, "push: [A]", "pop: [A]", "pop: [Z0], push: [A, Z0]", "push: []")
			return fmt.Sprintf("from: %s, to: %s, read: %s, %s", from, to, pick(rng, "a", "b", "ε"), stack)
		}), randomWord(rng, 3)
	},
	"ntm": func(rng *rand.Rand) (string, string) {
		return "kind: ntm\ntape: " + pick(rng, "line", "half") + "\n" + randomRules(rng, func(from, to string) string {
			read := pick(rng, "a", "b", "_", "[a, b, _]")
			return fmt.Sprintf("from: %s, to: %s, read: %s, write: %s, move: %s", from, to, read, pick(rng, "a", "1", "_"), pick(rng, "L", "R"))
		}), randomWord(rng, 3)
	},
	"lambda": func(rng *rand.Rand) (string, string) {
		reference := "kind: lambda\ndefinitions: {K: λa b. a}\nstrategy: " + pick(rng, "normal", "applicative")
		return reference, randomTerm(rng, 5, []string{"x", "y", "K", "2"}, "%s %s", "(λx. %s) %s", "λy. %s %s")
	},
	"recursive": func(rng *rand.Rand) (string, string) {
		reference := `{kind: recursive, program: "add(x, 0) = x\nadd(x, y + 1) = increment(add(x, y))"}`
		term := randomTerm(rng, 3, []string{"0", "1", "zero"}, "+%s, %s", "+%s, %s", "?add(%s, %s)")
		return reference, strings.NewReplacer("(+", "add(", "(?", "minimize(n, ").Replace(term)
	},
	"ski": func(rng *rand.Rand) (string, string) {
		return "kind: ski", randomTerm(rng, 6, []string{"S", "K", "I", "x"}, "%s %s")
	},
	"pcf": func(rng *rand.Rand) (string, string) {
		reference := "kind: pcf\nevaluator: " + pick(rng, "small-step", "small-step", "big-step", "environment")
		joins := []string{"%s + %s", "(fun x -> x * %s) %s", "let y = %s in y - %s", "ifz %s then 7 else %s"}
		return reference, randomTerm(rng, 4, []string{"0", "1", "2"}, joins...)
	},
	"simple": func(rng *rand.Rand) (string, string) {
		expression := randomTerm(rng, 3, []string{"x", "1", "2"}, "%s + %s", "%s * %s")
		semantics := pick(rng, "small-step", "big-step", "types")
		return "kind: simple\nsemantics: " + semantics + "\nprogram: if (x < 2) { x = " + expression + " }", fmt.Sprint("x=", rng.IntN(3))
	},
}

// forProblems calls check on some random problems of a family that the teacher may set.
func forProblems(t *testing.T, keys, family string, check func(rng *rand.Rand, problem, reference *kind.Machine, input string)) {
	t.Helper()
	const wanted = 8
	rng := rand.New(rand.NewPCG(16, uint64(len(keys))))
	found := 0
	for tries := 0; found < wanted; tries++ {
		if tries == 50*wanted {
			t.Fatalf("only %d problems were made of %s for %s", found, family, keys)
		}
		text, input := families[family](rng)
		reference, _ := kindtest.Try(text)
		if reference == nil {
			continue
		}
		lines, result := traceOf(t, reference, input)
		isTree := reference.JudgementForms() != nil
		hasNoTree := strings.Contains(keys, "tree") && !isTree && family != "grammar"
		if len(lines) < 3 || !result.Decided() || result.Verdict == engine.Loop || hasNoTree || isTree && strings.Contains(keys, "steps") {
			continue
		}
		problem := setProblem(t, keys, text, input)
		if isSound(t, problem) {
			found++
			check(rng, problem, reference, input)
		}
	}
}

// corrupted has a trace cut short, and one in which some line has a part too many.
func corrupted(rng *rand.Rand, lines []string) []string {
	changed := slices.Clone(lines)
	at := rng.IntN(len(lines))
	claim, _ := engine.CutRule(lines[at])
	changed[at] = claim + pick(rng, " a a a a a a a", " b b b b b b b", " + 1234")
	return []string{strings.Join(lines[:len(lines)-1], "\n"), strings.Join(changed, "\n"), lines[0], "banana"}
}

func TestOwnTracesEarnFullMarks(t *testing.T) {
	for _, family := range []string{"dfa", "nfa", "mealy", "grammar", "lambda", "recursive", "ski", "pcf", "simple"} {
		forProblems(t, "answer: trace; credit: partial", family, func(rng *rand.Rand, problem, reference *kind.Machine, input string) {
			lines, result := traceOf(t, reference, input)
			right := []string{strings.Join(lines, "\n"), fmt.Sprintf("%s\n%s (%s)\n  steps: 1", strings.Join(lines, "\n"), result.Verdict, result.Reason)}
			wrong := corrupted(rng, lines)
			if reference.JudgementForms() == nil {
				right = append(right, strings.Join(lines, " ⊢ "), "⇒ "+strings.Join(lines[1:], "\n⇒ "))
			}
			at := 1 + rng.IntN(len(lines)-2)
			wrong = append(wrong, strings.Join(slices.Delete(slices.Clone(lines), at, at+1), "\n"))
			checkAnswers(t, problem, right, wrong)
		})
	}
}

func TestOwnStepsEarnFullMarks(t *testing.T) {
	for _, family := range []string{"dfa", "grammar", "npda", "ntm", "lambda", "recursive", "ski", "pcf", "simple"} {
		forProblems(t, "answer: steps; credit: partial", family, func(rng *rand.Rand, problem, reference *kind.Machine, input string) {
			lines, _ := traceOf(t, reference, input)
			checkAnswers(t, problem, []string{strings.Join(lines, "\n"), strings.Join(lines[1:], " |- ")}, corrupted(rng, lines))
			if question := markAnswers(t, problem, lines[0]+"\n"+lines[0])[0]; question.Score != 0 {
				t.Errorf("the question %q earns %v", lines[0], question.Score)
			}
		})
	}
}

// The tool takes one path of many. This takes the others, at random.
func TestAnyValidChainEarnsFullMarks(t *testing.T) {
	for _, family := range []string{"nfa", "grammar", "npda", "ntm"} {
		chains := 0
		forProblems(t, "answer: steps", family, func(rng *rand.Rand, problem, reference *kind.Machine, input string) {
			b := engine.Unlimited()
			relation, _ := reference.Program().(kind.Stepper).Relation(b, input, kind.AnyOrder)
			var right, wrong []string
			for range 12 {
				at := pick(rng, relation.Starts()...)
				chain := at.Key
				for range 8 {
					next := slices.Collect(relation.Next(b, at))
					if next == nil || relation.Unfinished(b, at) == "" {
						break
					}
					at = pick(rng, next...)
					chain += "\n" + at.Key
				}
				if relation.Unfinished(b, at) == "" {
					right = append(right, chain)
				} else {
					wrong = append(wrong, chain)
				}
			}
			chains += len(right)
			checkAnswers(t, problem, right, wrong)
		})
		if chains == 0 {
			t.Errorf("no chain of %s came to its end", family)
		}
	}
}

func TestOwnTreesEarnFullMarks(t *testing.T) {
	forProblems(t, "answer: tree", "grammar", func(rng *rand.Rand, problem, reference *kind.Machine, input string) {
		fact, _ := kindtest.Run(t, reference, input, engine.Options{Details: true}).Details.Get("tree")
		tree := fact.Value
		at := strings.LastIndexAny(tree[:2+rng.IntN(len(tree)-2)], "( ") + 1
		checkAnswers(t, problem, []string{tree}, []string{tree[:at] + "a " + tree[at:], tree[:len(tree)-1], input + "?"})
	})
	for _, family := range []string{"pcf", "simple"} {
		forProblems(t, "answer: tree", family, func(rng *rand.Rand, problem, reference *kind.Machine, input string) {
			lines, _ := traceOf(t, reference, input)
			misplaced := slices.Clone(lines)
			misplaced[1] = strings.TrimSpace(lines[1])
			checkAnswers(t, problem, []string{strings.Join(lines, "\n")}, append(corrupted(rng, lines), strings.Join(misplaced, "\n")))
		})
	}
}

func TestOwnValuesEarnFullMarks(t *testing.T) {
	for _, family := range []string{"nfa", "mealy", "ntm", "lambda", "pcf", "simple"} {
		forProblems(t, "answer: value", family, func(rng *rand.Rand, problem, reference *kind.Machine, input string) {
			result := kindtest.Run(t, reference, input, engine.Options{})
			value := string(result.Verdict)
			if result.HasOutput {
				value = engine.ShowWord(result.Output)
			}
			checkAnswers(t, problem, []string{value, "= " + value}, []string{value + pick(rng, " a", " 1"), "loop", "# nothing"})
		})
	}
}

func TestOwnWordsEarnFullMarks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 6))
	for range 30 {
		text := pick(rng, kindtest.RandomFinite(rng, "nfa", []string{"a", "b"}), randomGrammar(rng))
		reference := kindtest.Compile(t, text)
		byVerdict := map[engine.Verdict][]string{}
		for _, word := range kindtest.Words([]string{"a", "b"}, 3) {
			verdict := kindtest.Run(t, reference, word, engine.Options{}).Verdict
			byVerdict[verdict] = append(byVerdict[verdict], engine.ShowWord(word))
		}
		want, other := engine.Accept, engine.Reject
		if rng.IntN(2) == 0 {
			want, other = other, want
		}
		words := byVerdict[want]
		problem := setProblem(t, fmt.Sprintf("answer: word; alphabet: [a, b]; want: %s; count: 2; length: [0, 3]; credit: partial", want), text, "-")
		if isSound(t, problem) != (len(words) >= 2) {
			t.Fatalf("%s has the words %q, and its check says otherwise", text, words)
		}
		if len(words) < 2 || byVerdict[other] == nil {
			continue
		}
		all := strings.Join(words, "\n")
		checkAnswers(t, problem, []string{all}, []string{words[0] + "\n" + words[0], all + "\n" + pick(rng, byVerdict[other]...), all + "\naaaa"})
		if every := markAnswers(t, problem, all+"\n"+strings.Join(byVerdict[other], "\n"))[0]; every.Score != 0 {
			t.Errorf("a list of every word earns %v for %s", every.Score, text)
		}
	}
}

func TestOnlyTheRightChoiceEarnsMarks(t *testing.T) {
	options := []string{"1. one", "one", "# two", "- three"}
	subset := func(bits int) (chosen []string) {
		for i, option := range options {
			if bits>>i&1 == 1 {
				chosen = append(chosen, option)
			}
		}
		return chosen
	}
	var answers []string
	for bits := range 16 {
		answers = append(answers, strings.ToUpper(strings.Join(subset(bits), "\n")))
	}
	for right := 1; right < 16; right += 3 {
		keys := fmt.Sprintf("answer: choice; credit: partial; options: %s; right: %s", quotedList(options), quotedList(subset(right)))
		for bits, mark := range markAnswers(t, setProblem(t, keys, "", "-"), answers...) {
			if (mark.Score > 0) != (bits == right) {
				t.Errorf("%q earns %v where %q is right", subset(bits), mark.Score, subset(right))
			}
		}
	}
}

func quotedList(texts []string) string { return `["` + strings.Join(texts, `", "`) + `"]` }

// The table of distances is the fast way, and a search of leftmost derivations the plain one.
func TestDistancesAreThoseOfASearch(t *testing.T) {
	const most = 5
	rng := rand.New(rand.NewPCG(2, 6))
	b := engine.Unlimited()
	for range 150 {
		text, input := randomGrammar(rng), randomWord(rng, 3)
		relation, _ := kindtest.Compile(t, text).Program().(kind.Stepper).Relation(b, input, "leftmost")
		want := 0
		isEnd := func(c kind.Configuration) bool { return relation.Unfinished(b, c) == "" }
		for level := relation.Starts(); want <= most && !slices.ContainsFunc(level, isEnd); want++ {
			var next []kind.Configuration
			for _, form := range level {
				next = slices.AppendSeq(next, relation.Next(b, form))
			}
			level = next
		}
		got := relation.(kind.DistanceFinder).Distance(b, relation.Starts()[0])
		if got < 0 || got > most {
			got = most + 1
		}
		if got != want {
			t.Fatalf("%s\nderives %q in %d steps, not %d", text, input, want, got)
		}
	}
}
