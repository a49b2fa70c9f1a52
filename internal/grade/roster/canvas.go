package roster

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// canvasReadings lists the ways to read NAME[_LATE]_USER_ATTACHMENT_FILE and
// [LATE_]anon_ID_ATTACHMENT_FILE. Both a name and a file may hold numbers between underscores.
func canvasReadings(top string) []owner {
	parts := strings.Split(top, "_")
	var readings []owner
	for i := 1; i+2 < len(parts); i++ {
		if parts[i] == "question" && readings == nil {
			if o, ok := canvasQuizName(parts[:i], parts[i+1:]); ok {
				return []owner{o}
			}
		}
		anonymous := parts[i-1] == "anon" && (i == 1 || i == 2 && parts[0] == "LATE")
		upload, ok := attachment(parts[i+1])
		if !ok || !anonymous && !isNumber(parts[i]) {
			continue
		}
		o := owner{site: Canvas, id: parts[i], name: strings.Join(parts[:i], "_"), file: strings.Join(parts[i+2:], "_"), upload: upload}
		switch {
		case anonymous:
			o.anonymous = true
			o.name = "anon " + o.id
			o.late = i == 2
			return []owner{o}
		case i > 1 && strings.EqualFold(parts[i-1], "late"):
			o.name = strings.Join(parts[:i-1], "_")
			o.late = true
		}
		readings = append(readings, o)
	}
	return readings
}

// attachment reads an attachment's number, which grows with each upload, as a [File.Upload].
func attachment(text string) (int64, bool) {
	n, err := strconv.ParseInt(text, 10, 63)
	return n + 1, err == nil && isNumber(text)
}

// canvasQuizName reads NAMEUSER_question_QUESTION_ATTACHMENT_FILE, given the parts before and
// after "question". Nothing stands between the name and the user's number.
func canvasQuizName(before, after []string) (owner, bool) {
	who := strings.Join(before, "_")
	name := strings.TrimRight(who, "0123456789")
	if len(after) < 3 || name == who || !isNumber(after[0]) {
		return owner{}, false
	}
	upload, ok := attachment(after[1])
	id := who[len(name):]
	o := owner{site: Canvas, id: id, name: cmp.Or(name, id), file: strings.Join(after[2:], "_"), upload: upload}
	if id[0] == '0' { // no user's number starts so, and so the name ends in digits of its own
		o.otherID = strings.TrimLeft(id, "0") + " or the end of that"
	}
	return o, ok
}

// likelyReadings keeps the readings whose file is wanted, and of those the ones whose
// number a user could have. Neither step leaves it with none.
//
// A name may end in a short number, as in team_2. A long one is likelier the user's, so its
// reading stays even if the file is not wanted: ada_103_9004_2026_10_q1.jff is not user 2026's.
func likelyReadings(top string, wanted func(string) bool) []owner {
	const longestInName = 2
	all := canvasReadings(top)
	readings := prefer(all, func(o owner) bool {
		first, _ := File{Name: o.file, renumbered: true}.FirstName()
		return wanted(o.file) || wanted(first)
	})
	if len(all) > 0 && len(all[0].id) > longestInName && readings[0] != all[0] {
		readings = slices.Insert(readings, 0, all[0])
	}
	return prefer(readings, func(o owner) bool { return !strings.HasPrefix(o.id, "0") })
}

// prefer keeps the readings that pass a test, if any does.
func prefer(readings []owner, test func(owner) bool) []owner {
	passed := slices.DeleteFunc(slices.Clone(readings), func(o owner) bool { return !test(o) })
	if len(passed) == 0 {
		return readings
	}
	return passed
}

// canvasNumbers is what the files of a class say of the numbers that look like users'.
type canvasNumbers struct {
	// sure holds those of files that have one likely reading.
	sure map[string]bool
	// shared holds those that go with several names, as the year does in ada_2026_03_hw.zip.
	// Taking one for a user's would merge those students.
	shared map[string]bool
}

func readCanvasNumbers(top []File, wanted func(string) bool) canvasNumbers {
	c := canvasNumbers{sure: map[string]bool{}, shared: map[string]bool{}}
	var all [][]owner
	for _, f := range top {
		readings := likelyReadings(f.Name, wanted)
		if len(readings) == 1 {
			c.sure[readings[0].id] = true
		}
		if len(readings) > 0 {
			all = append(all, readings)
		}
	}
	names := map[string]string{}
	for _, readings := range all {
		o := c.choose(readings)
		names[o.id] = cmp.Or(names[o.id], o.name)
		c.shared[o.id] = c.shared[o.id] || names[o.id] != o.name
	}
	return c
}

// choose takes the reading that another file bears out, or else the first.
func (c canvasNumbers) choose(readings []owner) owner {
	readings = prefer(readings, func(o owner) bool { return c.sure[o.id] })
	o := readings[0]
	if len(readings) > 1 && readings[1].id != o.id {
		o.otherID = readings[1].id
	}
	return o
}

func (c canvasNumbers) owner(top string, wanted func(string) bool) (owner, bool) {
	readings := likelyReadings(top, wanted)
	if len(readings) == 0 {
		return owner{}, false
	}
	o := c.choose(readings)
	return o, !c.shared[o.id]
}

// uniqueEnding is what Canvas adds to a name that has been uploaded eight times already.
var uniqueEnding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`.(-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})$`)
})

// FirstName is the name that a file had before Canvas numbered it as a resubmission,
// as in q1-2.jff, and that number. For any other file they are its name and 0.
func (f File) FirstName() (name string, again int) {
	const afterLastNumber = 8 // Canvas counts to 7, and then adds a UUID
	if !f.renumbered {
		return f.Name, 0
	}
	base := stem(f.Name)
	if match := uniqueEnding().FindStringSubmatch(base); match != nil {
		return strings.TrimSuffix(base, match[1]) + path.Ext(f.Name), afterLastNumber
	}
	dash := strings.LastIndexByte(base, '-')
	again, err := strconv.Atoi(base[dash+1:])
	if dash < 1 || err != nil {
		return f.Name, 0
	}
	return base[:dash] + path.Ext(f.Name), again
}
