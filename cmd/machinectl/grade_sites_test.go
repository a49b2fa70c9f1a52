package main

import (
	"context"
	"regexp"
	"strings"
	"testing"
)

// The downloads in testdata/sites are mocks with made-up ids, laid out as each site's source says.
func TestDownloadsFromCourseSites(t *testing.T) {
	t.Chdir("testdata/sites")
	const worksheet = " --format moodle --worksheet "
	for _, c := range []struct {
		args           string
		status         int
		stdout, stderr string
	}{
		{"moodle-groups.zip" + worksheet + "moodle-groups.csv", 0,
			`501,.*,Team A,10,.*\n.*502,.*,Team B,0,.*\n.*503,.*,Team A,10,.*\n.*504,.*,Team B,0,.*\n.*505,.*,Default group,10,`, `^$`},
		{"moodle-groups.zip" + worksheet + "moodle-comment.csv", 2, `^$`, `"Team A" \(502\) has the number of "student-b"`},
		{"moodle.zip" + worksheet + "moodle-scale.csv", 2, `^$`, `has a scale`},
		{"moodle.zip" + worksheet + "moodle-de.csv", 0, `501,.*abgegeben,10,.*-,.?<p>q1: 10 of 10.*\n.*502,.*abgegeben,0,.*-,.?<p>q1: 0 of 10`, `^$`},
		{"moodle.zip" + worksheet + "moodle-comment.csv", 0, `Submitted,10,.*,- see me\n.*Submitted,0,.*\n.*submission,,.*,\+1 week extension\n`, `^$`},
		{"moodle.zip --format canvas", 2, `^$`, `comes from Moodle`},
		{"moodle.zip --roster moodle-comment.csv", 0, `student-c \(503\) handed in nothing`, `^$`},
		{"moodle-groups.zip --roster moodle-groups.csv --format json", 0, `"absent":\[\]`, `^$`},
		{"canvas-eighth.zip --format canvas", 0, `\nstudenta,501,,10\nstudentb,502,,0\n$`, `^$`},
		{"canvas-quiz.zip --format canvas", 0, `\nstudent_a,501,,10\nstudent_b,502,,0\n$`, `^$`},
		{"canvas-anonymous.zip --format csv", 0, `\n7aB3x,anon 7aB3x,10,.*\nQw9Zk,anon Qw9Zk,0,`, `^$`},
		{"canvas-anonymous.zip --format canvas", 2, `^$`, `anonymous marks cannot be imported`},
		{"blackboard.zip --format csv", 0, `\ns501,[^,]*,10,.*\ns502,[^,]*,0,.*\ns503,[^,]*,10,.*\n$`, `^$`},
		{"brightspace.zip --format csv", 0, `\n501,Student A,10,.*\n502,Student B,0,.*\n$`, `handed in later`},
	} {
		var stdout, stderr strings.Builder
		a := newApp(strings.NewReader(""), &stdout, &stderr, func(string) string { return "" })
		status := a.main(context.Background(), strings.Fields("grade quiz.yaml "+c.args))
		if int(status) != c.status || !regexp.MustCompile(c.stdout).MatchString(stdout.String()) || !regexp.MustCompile(c.stderr).MatchString(stderr.String()) {
			t.Errorf("%s: status %d\n%s%s", c.args, status, &stdout, &stderr)
		}
	}
}
