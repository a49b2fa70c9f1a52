package roster

import (
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// classOf gathers a class from the names at its top. One that ends in a slash is a folder.
func classOf(names ...string) (*Class, error) {
	var files []File
	for _, name := range names {
		files = append(files, File{Name: strings.TrimSuffix(name, "/"), folder: strings.HasSuffix(name, "/"), open: unreadable(errNotRegular)})
	}
	c := new(Class)
	return c, c.gather(files, func(name string) bool { return strings.HasPrefix(name, "q1.") })
}

func moodle(who string) string { return who + "_assignsubmission_file/" }

func TestPlacingMarks(t *testing.T) {
	const (
		people = "ID,Name,Status,Grade\nParticipant 1,Al Ames,,\nParticipant 2,Bö Birk,,\n"
		teams  = "ID,Name,Status,Gruppe\nP1,a,,R&D_1\nP2,b,,C++\nP3,c,,R&D_1\nP4,d,,C#\nP5,e,,x_y\nP6,f,,x y\n"
		roster = "Last Name;First Name;Username;Team\nAmes;Al;#aa;1\nBirk;Bo;#bb;2\nCole;Cy;#1;2\nCole;Cy;#cc;\n"
	)
	for _, c := range []struct {
		list  string
		names []string
		want  string
	}{
		{people, []string{moodle("Birk Bo_2"), moodle("Participant_1")}, "map[1:[0] 2:[1]]"},
		{people, []string{"2/"}, "map[2:[1]]"},
		{people, []string{moodle("Al Ames_3")}, `"Al Ames" (3) is not in it`},
		{people, []string{moodle("Team A_1")}, `has the number of "Al Ames", on line 2`},
		{people + "Participant 2,Bo Birk,,\n", []string{moodle("Bo Birk_2")}, "matches both line 3 and line 4"},
		{people, []string{moodle("Al Ames_1"), moodle("Team A_1")}, `has the id "1" for both`},
		{teams, []string{moodle("Ramp;D 1_2"), moodle("C#_1")}, "map[1:[3] 2:[0 2]]"},
		{teams, []string{moodle("C#_1"), moodle("C#_7")}, "match line 5"},
		{teams, []string{moodle("C#_1"), moodle("Gone_2")}, `nobody is in the team "Gone"`},
		{teams, []string{moodle("x y_9")}, `could be the team "x_y" or the team "x y"`},
		{roster, []string{"AA/", "bo_birk.zip", "1/"}, "map[1:[2] AA:[0] bo_birk:[1]]"},
		{roster, []string{"2/"}, "map[2:[1 2]]"},
		{roster, []string{"aa/", "Al Ames/"}, "match line 2"},
		{roster, []string{"Cy Cole/"}, "matches both line 4 and line 5"},
		{"s1\ns2\n", []string{"s2/"}, "map[s2:[1]]"},
		{"Student,ID\n Points Possible,\n\"Ames, Al\",7\n", []string{"amesal_7_90_q1.jff"}, "map[7:[0]]"},
	} {
		read := ReadList
		if strings.HasPrefix(c.list, "ID,") {
			read = ReadWorksheet
		}
		list, err := read(&diag.Source{Name: "list", Text: c.list})
		if err != nil {
			t.Fatal(err)
		}
		var places map[string][]int
		class, err := classOf(c.names...)
		if err == nil {
			places, err = list.Place(class.Students)
		}
		if got := fmt.Sprint(places, err); !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.names, got, c.want)
		}
	}
}

func TestNamesFromSites(t *testing.T) {
	for _, c := range []struct {
		names []string
		want  string // each student's id and files, the earliest first
	}{
		{[]string{"HW_1_jo_doe_attempt_2026-03-02-10-15-30_q1-2.jff", "HW_1_al_doe_attempt_2026-03-02-10-15-30_a_1_2_b"}, "al_doe: a_1_2_b; jo_doe: q1-2.jff; "},
		{[]string{"HW_s1_attempt_2026-03-02-10-15-30.txt"}, "s1:; "},
		{[]string{"5-7 - A - B - Mar 9, 2026 1205 AM - a - 1", "5-7 - A - B - Mar 9, 2026 105 AM - b", "5-7 - A - B - 9 March 2026 1230 PM - c"}, "5: a - 1 b c; "},
		{[]string{"s_12_101_5001_notes.txt", "s_12_101_5002_q1.jff"}, "101: notes.txt q1.jff; "},
		{[]string{"s_01_101_5001_hw.txt"}, "101: hw.txt; "},
		{[]string{"s_7_90_a1_question_5_2_x"}, "7: a1_question_5_2_x; "},
		{[]string{"Default group_assignsubmission_file_q1.jff"}, "Default group: q1.jff; "},
	} {
		class, err := classOf(c.names...)
		got := ""
		for _, s := range class.Students {
			got += s.ID + ":"
			for i, f := range s.files {
				first, _ := f.FirstName()
				got += " " + first
				if i > 0 && Later(f, s.files[i-1]) <= 0 {
					t.Errorf("%s is not later than the file before it", f.Name)
				}
			}
			got += "; "
		}
		if got != c.want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", c.names, got, err, c.want)
		}
	}
}

func TestIDsThatCanvasWouldMisread(t *testing.T) {
	for name, refused := range map[string]bool{
		"s_7_90_q1.jff": false, "501/": false, "ada/": false, "7up/": true, "s_12_101_5001_hw.zip": true, "s01501_question_5_90_q1.jff": true,
	} {
		class, _ := classOf(name)
		if err := class.CheckForCanvas(); (err != nil) != refused {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func FuzzList(f *testing.F) {
	f.Add("id,name,group\n1,\"A, B\",x\n2\n")
	f.Fuzz(func(t *testing.T, text string) {
		class, _ := classOf("1/", moodle("x_2"))
		for _, read := range []func(*diag.Source) (*List, error){ReadList, ReadWorksheet} {
			list, err := read(&diag.Source{Text: text})
			if err != nil {
				continue
			}
			absent, err := list.Absent(class.Students)
			if err == nil && len(absent)+len(class.Students) > len(list.People) {
				t.Fatalf("%d of %d people are absent, with two placed", len(absent), len(list.People))
			}
		}
	})
}
