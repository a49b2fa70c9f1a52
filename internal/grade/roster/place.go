package roster

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// Place finds the people whom each student's mark is for: one, or the members of a team. It
// returns their indexes by the student's ID. If any mark is not for exactly one person or
// team, or two are for the same person, it refuses them all.
func (l *List) Place(students []Student) (map[string][]int, error) {
	p := newPlacer(l, students)
	places := map[string][]int{}
	holders := map[int]Student{}
	var faults []string
	for _, s := range students {
		people, fault := p.find(s)
		for _, i := range people {
			if other, taken := holders[i]; taken {
				fault = fmt.Sprintf("both %s and %s match line %d", other.who(), s.who(), l.People[i].line)
			}
			holders[i] = s
		}
		if fault != "" {
			faults = append(faults, fault)
		}
		places[s.ID] = people
	}
	if faults == nil {
		return places, nil
	}
	hint := "give each student one row, with the id or the name that their files have; for teams, add a column headed group"
	if l.worksheet {
		hint = "download the worksheet and the submissions again, from one assignment and with no filter on; give teams names that differ"
	}
	return nil, &errs.Refusal{Message: "cannot place every mark in " + l.file + ": " + fewOf(faults), Hint: hint}
}

// Absent lists the people whom no student's mark is for.
func (l *List) Absent(students []Student) ([]Person, error) {
	places, err := l.Place(students)
	if err != nil {
		return nil, err
	}
	present := make([]bool, len(l.People))
	for _, s := range students {
		for _, i := range places[s.ID] {
			present[i] = true
		}
	}
	var absent []Person
	listed := map[[2]string]bool{}
	for i, p := range l.People {
		key := [2]string{p.ID, p.Name}
		if !present[i] && !listed[key] {
			absent = append(absent, p)
			listed[key] = true
		}
	}
	return absent, nil
}

func fewOf(faults []string) string {
	const shown = 5
	if len(faults) > shown {
		faults = append(faults[:shown:shown], fmt.Sprintf("and %d more", len(faults)-shown))
	}
	return strings.Join(faults, "; ")
}

func (s Student) who() string {
	if s.Name == s.ID {
		return wording.Quote(s.ID)
	}
	return wording.Quote(s.Name) + " (" + wording.Printable(s.ID) + ")"
}

// A placer looks students up in a list.
type placer struct {
	*List
	byID   []map[string][]int // for each column of ids
	byName map[string][]int
	// byTeam is nil unless some column has the names that the work was handed in under.
	byTeam     map[string][]int
	teamColumn int
}

func newPlacer(l *List, students []Student) *placer {
	p := &placer{List: l, byName: map[string][]int{}}
	for column := range l.People[0].ids {
		p.byID = append(p.byID, l.index(func(person Person) string { return idKey(person.ids[column]) }))
	}
	if !l.worksheet {
		p.byName = l.index(func(person Person) string { return nameKey(person.Name) })
	}
	most := 0
	for _, column := range l.teamColumns {
		teams := l.index(func(person Person) string { return teamKey(person.Cells[column]) })
		found := 0
		for _, s := range students {
			if teams[teamKey(s.Name)] != nil {
				found++
			}
		}
		if found > most {
			most = found
			p.byTeam = teams
			p.teamColumn = column
		}
	}
	return p
}

// index groups the people by a key, leaving out those for whom it is empty.
func (l *List) index(key func(Person) string) map[string][]int {
	people := map[string][]int{}
	for i, person := range l.People {
		if k := key(person); k != "" {
			people[k] = append(people[k], i)
		}
	}
	return people
}

// find gives the people that a student stands for, or says why that is not known.
func (p *placer) find(s Student) (people []int, fault string) {
	// A group's number is no participant's, so in a download by teams it must not be tried.
	if s.Site == Moodle && p.byTeam != nil {
		return p.findTeam(s)
	}
	people, fault = p.findPerson(s)
	if people == nil && p.byTeam[teamKey(s.Name)] != nil {
		return p.findTeam(s)
	}
	return people, fault
}

func (p *placer) findTeam(s Student) (members []int, fault string) {
	members = p.byTeam[teamKey(s.Name)]
	if members == nil {
		return nil, "nobody is in the team " + s.who()
	}
	name := func(member int) string { return strings.TrimSpace(p.People[member].Cells[p.teamColumn]) }
	for _, member := range members {
		if name(member) != name(members[0]) {
			return nil, fmt.Sprintf("%s could be the team %s or the team %s", s.who(), wording.Quote(name(members[0])), wording.Quote(name(member)))
		}
	}
	return members, ""
}

func (p *placer) findPerson(s Student) (people []int, fault string) {
	fault = s.who() + " is not in it"
	for _, column := range p.byID {
		if people == nil {
			people = column[idKey(s.ID)]
		}
	}
	// A site's number may happen to be someone else's number elsewhere, which the name shows.
	if len(people) == 1 && s.Site != "" && !s.mayBe(p.People[people[0]]) {
		other := p.People[people[0]]
		fault = fmt.Sprintf("%s has the number of %s, on line %d", s.who(), wording.Quote(other.Name), other.line)
		people = nil
	}
	if people == nil {
		people = p.byName[nameKey(s.Name)]
	}
	switch {
	case len(people) == 1:
		return people, ""
	case len(people) > 1:
		fault = fmt.Sprintf("%s matches both line %d and line %d", s.who(), p.People[people[0]].line, p.People[people[1]].line)
	}
	return nil, fault
}

// mayBe reports whether the name that a site gives a student fits a person. Sites reorder
// and join the parts of a name, so one part in common is enough.
func (s Student) mayBe(p Person) bool {
	const shortestPart = 3 // an initial fits anyone
	if s.Name == s.ID || p.Name == p.ID || nameKey(s.Name) == nameKey(p.Name) {
		return true
	}
	// Under anonymous marking the name is the word before the number.
	word, _ := splitParticipant(p.Cells[0])
	given := letters(s.Name)
	if given == letters(word) || strings.Contains(given, letters(p.Name)) {
		return true
	}
	return slices.ContainsFunc(words(p.Name), func(part string) bool {
		return len(part) >= shortestPart && strings.Contains(given, part)
	})
}

// words cuts text into its runs of letters and digits, in lower case and without accents.
func words(text string) []string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// letters joins the [words] of a text.
func letters(text string) string { return strings.Join(words(text), "") }

// nameKey is the same for "Doe, Jo" and "jo_doe".
func nameKey(name string) string { return strings.Join(slices.Sorted(slices.Values(words(name))), " ") }

// idKey is the same for a user's name and their mail address.
func idKey(id string) string {
	user, _, _ := strings.Cut(id, "@")
	return strings.ToLower(user)
}

// teamKey is what is left of a group's name in a folder's. Moodle escapes it as HTML, makes
// each underscore a space, and drops the characters that a file's name cannot have.
func teamKey(name string) string {
	for _, entity := range []string{"amp;", "lt;", "gt;", "quot;"} {
		name = strings.ReplaceAll(name, entity, "")
	}
	kept := strings.Map(func(r rune) rune {
		switch {
		case r == '_':
			return ' '
		case strings.ContainsRune("&<>\"`|':\\/*?", r):
			return -1
		}
		return r
	}, name)
	return strings.Join(strings.Fields(kept), " ")
}

// CheckForCanvas refuses a class whose marks Canvas's gradebook would give to the wrong
// users. Its import reads the digits at the start of an id as a user's number.
func (c *Class) CheckForCanvas() error {
	const byHand = "use --format csv, and enter the marks by hand"
	for _, s := range c.Students {
		switch {
		case s.anonymous:
			return &errs.Refusal{
				Message: "anonymous marks cannot be imported into Canvas, which would take an id such as " + wording.Quote(s.ID) + " for some user's number",
				Hint:    "use --format csv and enter them in SpeedGrader, or download the files again once the names are shown",
			}
		case s.Site != "" && s.Site != Canvas:
			return &errs.Refusal{Message: fmt.Sprintf("%s comes from %s, and that id is not Canvas's", s.who(), s.Site), Hint: byHand}
		case s.otherID != "":
			return &errs.Refusal{
				Message: fmt.Sprintf("cannot tell whose the files of %s are: the user's number could also be %s", s.who(), s.otherID),
				Hint:    "move them into a folder that is named by the user's number alone",
			}
		case !isNumber(s.ID) && strings.IndexAny(s.ID, "0123456789") == 0:
			return &errs.Refusal{
				Message: "Canvas would take the digits at the start of " + wording.Quote(s.ID) + " for a user's number",
				Hint:    "name each folder by the user's number alone, or " + byHand,
			}
		}
	}
	return nil
}
