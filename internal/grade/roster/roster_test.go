package roster

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// zipOf packs names and contents, given in turn.
func zipOf(t testing.TB, entries ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(entries); i += 2 {
		f, err := w.Create(entries[i])
		if err != nil {
			t.Fatal(err)
		}
		f.Write([]byte(entries[i+1]))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func openZip(t *testing.T, data string) (*Class, error) {
	path := filepath.Join(t.TempDir(), "class.zip")
	if err := os.WriteFile(path, []byte(data), 0o666); err != nil {
		t.Fatal(err)
	}
	class, err := Open(path, func(name string) bool { return strings.HasPrefix(name, "q1.") })
	if err == nil {
		t.Cleanup(class.Close)
	}
	return class, err
}

func describe(c *Class) (lines []string) {
	for _, s := range c.Students {
		files, problems := s.Unpack()
		for _, f := range files {
			data, err := f.Read()
			problems = append(problems, fmt.Sprintf("%s=%.5s%v", f.Name, data, err))
		}
		lines = append(lines, strings.ReplaceAll(fmt.Sprintf("%s/%s: %s", s.ID, s.Name, strings.Join(problems, "; ")), "<nil>", ""))
	}
	return append(lines, c.Strays...)
}

func TestLayoutsOfAZip(t *testing.T) {
	many := make([]string, 0, 2*MaxFiles+2)
	for i := range MaxFiles + 1 {
		many = append(many, fmt.Sprint(i), "")
	}
	for name, c := range map[string]struct{ entries, want []string }{
		"a zipped folder": {
			[]string{"hw/s2/q1.jff", "b", "hw/s10/", "", "hw/s1.zip", zipOf(t, "q1.jff", "a"), "hw/list.txt", "", "__MACOSX/hw/._s1.zip", ""},
			[]string{"s1/s1: s1.zip/q1.jff=a", "s2/s2: q1.jff=b", "s10/s10: ", "list.txt"},
		},
		"one student":   {[]string{`s1\work\q1.jff`, "a"}, []string{"s1/s1: work/q1.jff=a"}},
		"Canvas":        {[]string{"down/s_1_7_90_q1.jff", "a", "down/t_8_91_hw.zip", zipOf(t, "q1.jff", "b")}, []string{"7/s_1: q1.jff=a", "8/t: hw.zip/q1.jff=b"}},
		"one on Moodle": {[]string{"S_4_assignsubmission_file_/a/q1.jff", "a", "S_4_assignsubmission_file_/b/x", "b"}, []string{"4/S: a/q1.jff=a; b/x=b"}},
		"dates that look like Canvas's numbers": {
			[]string{"s_2026_03_hw.zip", zipOf(t, "q1.jff", "a"), "t_2026_03_hw.zip", zipOf(t, "q1.jff", "b")},
			[]string{"s_2026_03_hw/s_2026_03_hw: s_2026_03_hw.zip/q1.jff=a", "t_2026_03_hw/t_2026_03_hw: t_2026_03_hw.zip/q1.jff=b"},
		},
		"numbers in a file's own name on Canvas": {
			[]string{"s_103_9004_2026_10_q1.jff", "a", "t_104_9005_2_q1.jff", "b", "team_2_105_9006_q1.jff", "c"},
			[]string{"103/s: 2026_10_q1.jff=a", "104/t: 2_q1.jff=b", "105/team_2: q1.jff=c"},
		},
		"a path that climbs": {
			[]string{"s1.zip", zipOf(t, "../../s2/q1.jff", "a", "/etc/q2", "b")},
			[]string{"s1/s1: s1.zip/s2/q1.jff=a; s1.zip/etc/q2=b"},
		},
		"bombs": {
			[]string{
				"s1.zip", zipOf(t, "q1.jff", strings.Repeat("0", MaxFileSize+1)),
				"s2.zip", zipOf(t, "a.zip", zipOf(t, "b.zip", zipOf(t))),
				"s3.zip", zipOf(t, many...),
				"s4.zip", "not a zip",
			},
			[]string{
				"s1/s1: s1.zip/q1.jff=it is past the size limit of 1MiB for what is handed in",
				"s2/s2: cannot open s2.zip/a.zip/b.zip: zips are nested past the limit of 2",
				"s3/s3: cannot open s3.zip: it holds more than the limit of 2000 files",
				"s4/s4: cannot open s4.zip: it is not a zip that can be read",
			},
		},
	} {
		class, err := openZip(t, zipOf(t, c.entries...))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(c.want, describe(class)); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestFolderKnowsTheLatestResubmission(t *testing.T) {
	class, err := openZip(t, zipOf(t, "s_7_90_add.yaml", "old", "s_7_95_add-1.yaml", "new", "s_7_91_q1.yaml", "answer"))
	if err != nil {
		t.Fatal(err)
	}
	files, _ := class.Students[0].Unpack()
	if data, err := fs.ReadFile(NewFolder(files, files[2]), "add.yaml"); string(data) != "new" {
		t.Errorf("got %q, %v", data, err)
	}
}

func FuzzNames(f *testing.F) {
	f.Add("1-2 - A - Mar 9, 2026 915 AM - q1.jff")
	f.Add("HW_s1_attempt_2026-03-02-10-15-30.txt")
	f.Add("a1_question_2_3_q1.jff")
	f.Add("a_b_LATE_1_2_q1-3.jff")
	f.Add("A B_12_assignsubmission_file_/../q1.jff")
	f.Fuzz(func(t *testing.T, name string) {
		if name = entryName(name); name != "" && !fs.ValidPath(name) {
			t.Fatalf("%q leaves the zip", name)
		}
		var c Class
		err := c.gather([]File{{Name: name, open: unreadable(errNotRegular)}}, func(string) bool { return false })
		if err != nil || len(c.Students)+len(c.Strays) != 1 {
			t.Fatalf("%q was dropped", name)
		}
	})
}
