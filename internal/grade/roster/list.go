package roster

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
)

// A List is the people of a course as a CSV file has them: a teacher's roster, a gradebook's
// export, or Moodle's grading worksheet.
type List struct {
	// Headings is nil for a file whose first row is a person. Every row has the same length.
	Headings []string
	People   []Person
	// Comma separates the cells.
	Comma rune

	file string
	// worksheet is set if a student must be found by number, because the site will be.
	worksheet bool
	// teamColumns may name each person's team, the likeliest first.
	teamColumns []int
}

// A Person is one row of a list.
type Person struct {
	ID, Name string
	Cells    []string

	line int
	ids  []string // one for each column of ids
}

// The headings that a list's columns are known by, as [letters] writes them.
var (
	idHeadings = []string{
		"id", "identifier", "userid", "studentid", "username", "user", "login", "loginid", "netid", "sid", "idnumber", "number",
		"studentnumber", "orgdefinedid", "sisuserid", "sisloginid", "email", "emailaddress",
	}
	nameHeadings  = []string{"name", "fullname", "student", "studentname", "firstname", "givenname", "lastname", "surname", "familyname"}
	groupHeadings = []string{"group", "team", "groups", "groupname", "teamname"}
)

// ReadList reads a roster. Without a heading that it knows, the first column is the id and
// the second the name.
func ReadList(source *diag.Source) (*List, error) {
	l, err := readRows(source)
	if err == nil {
		l.findColumns()
	}
	return l, l.refusal(source, err, "a roster", "give a CSV file with a row for each student, under headings such as id,name")
}

// ReadWorksheet reads Moodle's grading worksheet, whose headings are in the site's language.
func ReadWorksheet(source *diag.Source) (*List, error) {
	l, err := readRows(source)
	if err == nil && len(l.People) > 0 {
		l.worksheet = true
		l.readParticipants()
	}
	return l, l.refusal(source, err, "a worksheet", `give the file from Moodle's "Download grading worksheet", as it is`)
}

func (l *List) refusal(source *diag.Source, err error, what, hint string) error {
	switch {
	case err != nil:
		return &errs.Refusal{Message: fmt.Sprintf("%s is not %s: %v", source.Name, what, err), Hint: hint}
	case len(l.People) == 0:
		return &errs.Refusal{Message: source.Name + " has no students in it", Hint: hint}
	}
	return nil
}

// readRows takes every row that is not empty for a person.
func readRows(source *diag.Source) (*List, error) {
	first, _, _ := strings.Cut(strings.TrimSpace(source.Text), "\n")
	comma := slices.MaxFunc([]rune(",;\t"), func(a, b rune) int {
		return strings.Count(first, string(a)) - strings.Count(first, string(b))
	})
	l := &List{file: source.Name, Comma: comma}
	r := csv.NewReader(strings.NewReader(source.Text))
	r.Comma = comma
	r.FieldsPerRecord = -1
	for r.InputOffset() < int64(len(strings.TrimRight(source.Text, "\n"))) {
		cells, err := r.Read()
		if err != nil {
			return nil, err
		}
		if strings.TrimSpace(strings.Join(cells, "")) == "" {
			continue
		}
		line, _ := r.FieldPos(0)
		if len(l.People) > 0 {
			width := len(l.People[0].Cells)
			if len(cells) > width {
				return nil, fmt.Errorf("line %d has more cells than the first row", line)
			}
			if width > mostColumns {
				return nil, fmt.Errorf("it is past the limit of %d columns", mostColumns)
			}
			cells = append(cells, make([]string, width-len(cells))...)
		}
		l.People = append(l.People, Person{Cells: cells, line: line})
	}
	return l, nil
}

// mostColumns is more than a gradebook has. Short rows are filled up to it.
const mostColumns = 2000

func (l *List) takeHeadings() {
	l.Headings = l.People[0].Cells
	l.People = l.People[1:]
}

// columns finds the headings that are among some known ones.
func columns(headings, known []string) []int {
	var found []int
	for i, heading := range headings {
		if slices.Contains(known, letters(heading)) {
			found = append(found, i)
		}
	}
	return found
}

func (l *List) findColumns() {
	if len(l.People) == 0 {
		return
	}
	if l.listsParticipants() {
		l.readParticipants()
		return
	}
	first := l.People[0].Cells
	ids := columns(first, idHeadings)
	names := columns(first, nameHeadings)
	l.teamColumns = columns(first, groupHeadings)
	if len(ids)+len(names)+len(l.teamColumns) > 0 {
		l.takeHeadings()
	}
	if len(ids)+len(names) == 0 {
		ids = []int{0}
		names = []int{min(1, len(first)-1)}
	}
	for i := range l.People {
		l.People[i].identify(ids, names)
	}
	// Canvas's export has rows of settings under its headings.
	l.People = slices.DeleteFunc(l.People, func(p Person) bool { return p.ID == "" || letters(p.Name) == "pointspossible" })
}

func (p *Person) identify(idColumns, nameColumns []int) {
	for _, column := range idColumns {
		p.ids = append(p.ids, strings.TrimPrefix(strings.TrimSpace(p.Cells[column]), "#")) // as Brightspace writes an id
	}
	var parts []string
	for _, column := range nameColumns {
		parts = append(parts, strings.Fields(p.Cells[column])...)
	}
	p.Name = strings.Join(parts, " ")
	p.ID = cmp.Or(cmp.Or(p.ids...), p.Name)
	p.Name = cmp.Or(p.Name, p.ID)
}

// splitParticipant takes apart an identifier such as "Participant 501".
func splitParticipant(identifier string) (word, number string) {
	identifier = strings.TrimSpace(identifier)
	word = strings.TrimRight(identifier, "0123456789")
	return word, identifier[len(word):]
}

// listsParticipants reports whether a roster is a worksheet: it has many columns, and its
// first has one long word before each number.
func (l *List) listsParticipants() bool {
	const fewestColumns, shortestWord = 6, 6
	if len(l.People) < 2 || len(l.People[0].Cells) < fewestColumns {
		return false
	}
	want, _ := splitParticipant(l.People[1].Cells[0])
	return len(want) >= shortestWord && !slices.ContainsFunc(l.People[1:], func(p Person) bool {
		word, number := splitParticipant(p.Cells[0])
		return word != want || number == ""
	})
}

// readParticipants reads a worksheet's rows. The name is second, unless marking is anonymous.
// Any later column may be that of the groups.
func (l *List) readParticipants() {
	l.takeHeadings()
	l.teamColumns = columns(l.Headings, groupHeadings)
	for column := 2; column < len(l.Headings); column++ {
		if !slices.Contains(nameHeadings, letters(l.Headings[column])) {
			l.teamColumns = append(l.teamColumns, column)
		}
	}
	for i := range l.People {
		p := &l.People[i]
		_, p.ID = splitParticipant(p.Cells[0])
		p.ids = []string{p.ID}
		p.Name = p.Cells[min(1, len(p.Cells)-1)]
	}
}
