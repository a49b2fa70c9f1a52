package workload

import (
	"fmt"
	"strings"
)

// Grammar lists the workloads of its family.
func Grammar() []Workload {
	return []Workload{
		againstMarpa("expression", "expression grammar, 100,000 tokens", 3,
			[]string{"E: E + T | T", "T: T * F | F", "F: ( E ) | x"},
			func(scale int) string { return strings.Repeat("x*(x+x)+", 12_500*scale) + "x" }),
		againstMarpa("right-recursion", "right recursion, 100,000 tokens", 3,
			[]string{"S: a S | a"},
			func(scale int) string { return strings.Repeat("a", 100_000*scale) }),
		ambiguousGrammar(),
		palindromeAutomaton(),
	}
}

func ambiguousGrammar() Workload {
	w := againstMarpa("ambiguous", "`S: S S | a` on 800 symbols, yes or no", 50,
		[]string{"S: S S | a"}, func(int) string { return strings.Repeat("a", 800) })
	w.Scales = false
	return w
}

func palindromeAutomaton() Workload {
	const machine = `kind: npda
start: store
accept: done
bottom: $
rules:
  - {from: store, read: a, push: a}
  - {from: store, read: b, push: b}
  - {from: store, read: [ε, a, b], to: match}
  - {from: match, read: a, pop: a}
  - {from: match, read: b, pop: b}
  - {from: match, read: ε, pop: $, to: done}
`
	return Workload{
		Name: "palindrome", Title: "palindrome NPDA on 2,000 equal symbols", Goal: 1, Scales: true,
		Prepare: func(dir string, scale int) (Job, error) {
			return Job{Ours: decideInputFile(), Want: "accept"},
				write(dir, map[string]string{"machine.yaml": machine, "input.txt": strings.Repeat("a", 2000*scale)})
		},
	}
}

func decideInputFile() Command {
	return Command{Args: []string{"run", "machine.yaml", "--input-file", "input.txt"}, Answer: Find(`^(\w+)`)}
}

// againstMarpa makes a workload of rules whose symbols are single characters.
func againstMarpa(name, title string, goal float64, rules []string, input func(scale int) string) Workload {
	return Workload{
		Name: name, Title: title, Goal: goal, Scales: true,
		Peer: "Marpa", Package: "libmarpa-r2-perl", Probe: []string{"perl", "-MMarpa::R2", "-e", "1"},
		Prepare: func(dir string, scale int) (Job, error) {
			job := Job{Ours: decideInputFile(), Peer: Command{Args: []string{"perl", "recognise.pl"}, Answer: Find(`^(\w+)`)}, Want: "accept"}
			return job, write(dir, map[string]string{
				"machine.yaml": "kind: grammar\nrules:\n  " + strings.Join(rules, "\n  ") + "\n",
				"recognise.pl": fmt.Sprintf(marpaScript, strings.Join(rules, "\n")),
				"input.txt":    input(scale),
			})
		},
	}
}

// marpaScript uses Marpa's thin interface, which is its fastest, and builds no parse.
const marpaScript = `use strict;
use Marpa::R2;
my $g = Marpa::R2::Thin::G->new({if => 1});
my (%%id, $start);
sub id { $id{$_[0]} //= $g->symbol_new }
for (split /\n/, <<'RULES') {
%s
RULES
    my ($left, $rights) = split /: /;
    $start //= id($left);
    $g->rule_new(id($left), [map { id($_) } split ' ']) for split /\|/, $rights;
}
my $top = $g->symbol_new;
my $whole = $g->rule_new($top, [$start]);
$g->start_symbol_set($top);
$g->precompute;
my $r = Marpa::R2::Thin::R->new($g);
$r->earley_item_warning_threshold_set(1e9);
$r->start_input;
open my $in, '<', 'input.txt' or die $!;
for (split //, <$in>) {
    $r->alternative($id{$_}, 1, 1);
    $r->earleme_complete;
}
$r->progress_report_start($r->latest_earley_set);
while (my ($rule, $dot, $origin) = $r->progress_item) {
    last unless defined $rule;
    if ($rule == $whole && $dot == -1) { print "accept\n"; exit }
}
print "reject\n";
`
