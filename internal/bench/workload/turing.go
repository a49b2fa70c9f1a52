package workload

import (
	"fmt"
	"strings"
)

// Machines in the busy beavers' notation. Those that are run to a halt are published champions, as
// collected in Shawn Ligocki's busy-beaver repository.
const (
	// patternless sweeps to and fro over a growing row, applying Rule 30 to it.
	patternless = "2LE1RA2RB_2LF2RC2RD_2LG2RA1RB_2LH1RC1RD_2RA1LE2LF_2RB2LG2LH_2RC2LE1LF_2RD1LG1LH"
	// skelet17 is the 17th of Georgi Georgiev's five-state holdouts. The engine can jump over
	// its runs of blocks, but cannot leap to the end, and so has work to do all the way.
	skelet17 = "1RB1RZ_0LC1RE_0LD1LC_1RA1LB_0RB0RA"
)

// stepperInC is the peer: the plain loop, which neither looks for cycles nor checks that
// it stays on its tape.
const stepperInC = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 1 << 26 };
static unsigned char tape[CELLS];
static struct { unsigned char write, next; signed char move; } table[26][10];

int main(int argc, char **argv) {
	int states = 0;
	for (char *group = strtok(argv[1], "_"); group; group = strtok(NULL, "_"), states++)
		for (int s = 0; *group; s++, group += 3) {
			table[states][s].write = group[0] - '0';
			table[states][s].move = group[1] == 'L' ? -1 : 1;
			table[states][s].next = group[2] - 'A';
		}
	long limit = atol(argv[2]), steps = 0, head = CELLS / 2;
	for (int state = 0; state < states && steps < limit; steps++) {
		int read = tape[head];
		tape[head] = table[state][read].write;
		head += table[state][read].move;
		state = table[state][read].next;
	}
	printf("\"steps\":%ld, \"head\":%ld\n", steps, head - CELLS / 2);
}
`

// Turing lists the workloads of its family.
func Turing() []Workload {
	return []Workload{
		againstC("turing-stepping", "a Turing machine with no pattern to exploit, 200 million steps", 0.8, true, patternless, 200_000_000),
		againstC("turing-long", "Skelet's five-state machine 17, two billion steps", 10, false, skelet17, 2_000_000_000),
		champion("turing-e10", "six states, 1.3 × 10^10 steps", "1LB1LA_1RC1RB_0RF1RD_1LA0RE_0LA1RC_1LE1LZ", "13122572797"),
		champion("turing-e17", "three states and three symbols, 1.2 × 10^17 steps", "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC", "119112334170342540"),
		champion("turing-e42", "six states, 5 × 10^42 steps", "1RB1RZ_1LC0LB_1RF1LD_0LE0RB_1RD0RA_1RE1RC", "5366598383321904238506234609927865294538102"),
	}
}

func againstC(name, title string, goal float64, scales bool, machine string, steps int) Workload {
	return Workload{
		Name: name, Title: title, Goal: goal, Scales: scales,
		Peer: "a plain C loop", Package: "gcc", Probe: []string{"gcc", "--version"},
		Prepare: func(dir string, scale int) (Job, error) {
			limit := fmt.Sprint(steps * scale)
			return Job{
				Ours:  Command{runBeaver(limit), stepsAndHead},
				Peer:  Command{[]string{"./stepper", machine, limit}, stepsAndHead},
				Build: []string{"gcc", "-O2", "-o", "stepper", "stepper.c"},
			}, write(dir, map[string]string{"beaver.yaml": beaverYAML(machine), "stepper.c": stepperInC})
		},
	}
}

func champion(name, title, machine, steps string) Workload {
	return Workload{
		Name: name, Title: "a busy beaver of " + title, Goal: 1,
		Prepare: func(dir string, _ int) (Job, error) {
			return Job{Ours: Command{runBeaver("none"), Find(`"steps": ?(\d+)`)}, Want: steps},
				write(dir, map[string]string{"beaver.yaml": beaverYAML(machine)})
		},
	}
}

func runBeaver(limit string) []string {
	return []string{"run", "beaver.yaml", "", "--format", "json", "--max-steps", limit, "--timeout", "none"}
}

func stepsAndHead(stdout string) (string, error) {
	steps, err := Find(`"steps": ?(\d+)`)(stdout)
	if err != nil {
		return "", err
	}
	head, err := Find(`"head": ?(-?\d+)`)(stdout)
	return steps + " steps, head at " + head, err
}

func beaverYAML(machine string) string {
	var out strings.Builder
	out.WriteString("kind: dtm\nblank: 0\nstart: A\nrules:\n")
	for state, group := range strings.Split(machine, "_") {
		for read := range len(group) / 3 {
			rule := group[3*read:]
			fmt.Fprintf(&out, "  - {from: %c, read: %d, write: %c, move: %c, to: %c}\n", 'A'+state, read, rule[0], rule[1], rule[2])
		}
	}
	return out.String()
}
