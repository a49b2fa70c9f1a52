package grade

import "github.com/machinectl/machinectl/internal/grade/roster"

// An Absentee is someone on the roster who handed in nothing.
type Absentee struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// NoteAbsent adds to a book the people who handed in nothing. They get no sheet, so that they
// change no statistic, and no import overwrites a mark that they were given in another way.
func (b *Book) NoteAbsent(people []roster.Person) {
	b.Absent = []Absentee{}
	for _, p := range people {
		b.Absent = append(b.Absent, Absentee{ID: p.ID, Name: p.Name})
	}
}
