package main

import (
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/report/marks"
)

// A placing says whom the marks of a class are for.
type placing struct {
	worksheet *marks.Worksheet // nil without --worksheet
	absent    []roster.Person  // by --roster
}

// place checks, before anything is graded, that each mark will reach one student or team.
func (g *grading) place(class *roster.Class) (p placing, err error) {
	if *g.format == "canvas" {
		err = class.CheckForCanvas()
	}
	if err == nil && g.worksheet != "" {
		p.worksheet, err = g.readWorksheet(class)
	}
	if err == nil && g.roster != "" {
		p.absent, err = g.readRoster(class)
	}
	return p, err
}

func (g *grading) readWorksheet(class *roster.Class) (*marks.Worksheet, error) {
	source, err := g.readSheet(g.worksheet)
	if err != nil {
		return nil, err
	}
	worksheet, err := marks.ReadWorksheet(source, g.gradeColumn)
	if err != nil {
		return nil, err
	}
	return worksheet, worksheet.Place(class)
}

func (g *grading) readRoster(class *roster.Class) ([]roster.Person, error) {
	source, err := g.readSheet(g.roster)
	if err != nil {
		return nil, err
	}
	list, err := roster.ReadList(source)
	if err != nil {
		return nil, err
	}
	return list.Absent(class.Students)
}
