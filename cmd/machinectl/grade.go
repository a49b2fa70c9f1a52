package main

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/autograder"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/report"
	"github.com/machinectl/machinectl/internal/report/marks"
)

// A grading is one use of the command grade.
type grading struct {
	*app
	format, out                 *string
	class, one                  string
	manualMarks                 string
	worksheet, gradeColumn      string
	roster                      string
	autograderZip, binaryForZip string

	machine    *kind.Machine
	assignment *grade.Assignment
	files      []string // that the assignment is made of
}

func (a *app) gradeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grade ASSIGNMENT [CLASS]",
		Short: "Mark a class's answers, or one student's, and say what is wrong",
		Long: `Mark a class's answers, or one student's, and say what is wrong.
CLASS is a folder with a folder or a zip for each student, or a download from Canvas,
Moodle, Blackboard or Brightspace, zipped or not.
A class run exits 0; --one exits 1 short of full marks.`,
		Example: `  machinectl grade homework.yaml submissions.zip --out marks
  machinectl grade homework.yaml --one .
  machinectl grade homework.yaml download.zip --format moodle --worksheet grades.csv
  machinectl grade homework.yaml --gradescope-zip autograder.zip`,
		Args: takes(1, 2),
	}
	g := &grading{app: a, format: formatFlag(cmd, "text", "json", "csv", "canvas", "moodle", "gradescope", "junit", "github")}
	g.out = outFlag(cmd, "also write report.html, marks.csv and each student's feedback into the folder `DIR`")
	flags := cmd.Flags()
	flags.StringVar(&g.one, "one", "", "grade the one student whose folder or zip is `PATH`")
	flags.StringVar(&g.manualMarks, "marks", "", "set or override marks by the CSV `FILE`, with the columns id, problem, score and comment")
	flags.StringVar(&g.worksheet, "worksheet", "", "for --format moodle, fill in the grading worksheet `FILE`")
	flags.StringVar(&g.roster, "roster", "", "list those in the CSV `FILE` who handed in nothing")
	flags.StringVar(&g.gradeColumn, "grade-column", "", "the `HEADING` of the worksheet's column for the marks, if it is not found")
	flags.StringVar(&g.autograderZip, "gradescope-zip", "", "write an autograder for Gradescope to `FILE`, instead of grading")
	flags.StringVar(&g.binaryForZip, "binary", "", "put `FILE` in that zip, where this machinectl is not a static one for Linux on x86-64")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if len(args) == 2 {
			g.class = args[1]
		}
		if misuse := g.misuse(); misuse != "" {
			return usage(cmd, misuse)
		}
		if err := g.load(ctx, args[0]); err != nil {
			return err
		}
		if g.autograderZip != "" {
			return g.writeAutograder(args[0])
		}
		return g.grade(ctx)
	})
	return cmd
}

func (g *grading) misuse() string {
	switch {
	case len(slices.DeleteFunc([]string{g.class, g.one, g.autograderZip}, func(s string) bool { return s == "" })) != 1:
		return "give one of a CLASS, --one and --gradescope-zip"
	case (*g.format == "moodle") != (g.worksheet != ""):
		return "--format moodle and --worksheet go together: Moodle takes back only its own worksheet"
	case g.manualMarks != "" && g.autograderZip != "":
		return "--marks is for a CLASS or --one: an autograder gives no manual marks"
	case g.roster != "" && g.class == "":
		return "--roster is for a CLASS"
	case g.binaryForZip != "" && g.autograderZip == "":
		return "--binary is for --gradescope-zip"
	}
	return ""
}

// load opens the assignment. Its warnings quote the references, so a student is spared
// them; a teacher is also told of any reference that does not earn full marks.
func (g *grading) load(ctx context.Context, ref string) (err error) {
	var mu sync.Mutex
	loader := g.loader
	loader.OnRead = func(name string) {
		mu.Lock()
		defer mu.Unlock()
		g.files = append(g.files, name)
	}
	var problems diag.List
	g.machine, problems = g.table.Open(ctx, loader, ref)
	if g.machine == nil {
		return problems
	}
	g.assignment, err = grade.Of(g.machine)
	if err != nil || g.one != "" {
		return err
	}
	g.show(problems)
	wrong := g.assignment.Examine(ctx, g.machine)
	if g.autograderZip != "" {
		return wrong.Err()
	}
	for i := range wrong {
		wrong[i].Severity = diag.Warning
	}
	g.show(wrong)
	return nil
}

// containerMemory keeps a run within the 768 MB of Gradescope's default container.
const containerMemory = "400MiB"

func (g *grading) writeAutograder(ref string) error {
	path, name, _ := g.loader.Split(ref)
	flags := slices.Concat([]string{"--max-memory", containerMemory}, g.loadedWith, g.limitedWith)
	data, err := autograder.Plan{Assignment: path, Name: name, Files: g.files, Binary: g.binaryForZip, Flags: flags}.Build()
	if err == nil {
		err = safefile.Write(g.autograderZip, data)
	}
	if err == nil {
		fmt.Fprintf(g.Out, "wrote %s\n", wording.Printable(g.autograderZip))
	}
	return err
}

func (g *grading) openClass() (*roster.Class, error) {
	if g.one != "" {
		return roster.One(g.one)
	}
	class, err := roster.Open(g.class, g.assignment.Wants)
	switch {
	case err != nil:
		return nil, err
	case len(class.Students) == 0:
		err = &errs.Refusal{Message: "found no students in " + g.class, Hint: "a class has a folder or a zip for each student; for one student's files, use --one"}
	case len(class.Students) > 1 && *g.format == "gradescope":
		err = &errs.Refusal{Message: "Gradescope's format holds one student", Hint: "use --one, or build an autograder with --gradescope-zip"}
	}
	if err != nil {
		class.Close()
	}
	return class, err
}

func (g *grading) grade(ctx context.Context) error {
	class, err := g.openClass()
	if err != nil {
		return err
	}
	defer class.Close()
	placed, err := g.place(class)
	if err != nil {
		return err
	}
	manual, err := g.readManualMarks(class)
	if err != nil {
		return err
	}
	// Grading makes millions of tiny runs and keeps little, so it can collect less often.
	defer debug.SetGCPercent(debug.SetGCPercent(300))
	ctx, progress := g.Progress(ctx, "grading")
	options := grade.Options{Private: g.files, Progress: progress.Count, Advise: g.one == "", Illustrate: *g.out != ""}
	book := g.assignment.Class(ctx, g.machine, class, options)
	if progress.Stop(); ctx.Err() != nil {
		return nil
	}
	manual.Apply(&book)
	if g.roster != "" {
		book.NoteAbsent(placed.absent)
	}
	if g.one != "" && !book.Students[0].Full() {
		g.status.note(failed)
	}
	if err := g.print(book, placed.worksheet); err != nil || *g.out == "" {
		return err
	}
	err = marks.WriteFolder(*g.out, book)
	if err == nil {
		fmt.Fprintf(g.Err, "wrote report.html, marks.csv and feedback to %s\n", wording.Printable(*g.out))
	}
	return err
}

func (g *grading) readManualMarks(class *roster.Class) (grade.ManualMarks, error) {
	if g.manualMarks == "" {
		return nil, nil
	}
	source, err := g.readSheet(g.manualMarks)
	if err != nil {
		return nil, err
	}
	return g.assignment.ReadManualMarks(source, class)
}

// readSheet reads a spreadsheet's file as text, and shows any warning about its encoding.
func (g *grading) readSheet(path string) (*diag.Source, error) {
	var log diag.Log
	source := g.loader.Source(path, diag.Pos{}, &log)
	if source == nil {
		return nil, log.List()
	}
	g.show(log.List())
	return source, nil
}

func (g *grading) print(book grade.Book, worksheet *marks.Worksheet) (err error) {
	notes := marks.Attention(book)
	switch *g.format {
	case "json":
		report.JSON(g.Out, book)
	case "csv":
		marks.CSV(g.Out, book)
	case "canvas":
		marks.Canvas(g.Out, book)
	case "moodle":
		notes = append(notes, worksheet.Fill(g.Out, book)...)
	case "gradescope":
		marks.Gradescope(g.Out, book.Students[0])
	case "junit", "github":
		err = g.reportTests(*g.format, false, func(r report.Tests) { marks.AsTests(r, book, g.locate) })
	default:
		notes = nil
		if g.one != "" {
			marks.Feedback(g.Out, book.Assignment, book.Students[0], g.Out.Colour)
		} else {
			marks.Table(g.Out, book, g.Out.Colour)
		}
	}
	for _, note := range notes {
		fmt.Fprintln(g.Err, wording.Printable(note))
	}
	return err
}

// locate is where CI finds a student's file.
func (g *grading) locate(s grade.Sheet, file string) string {
	if g.one != "" {
		return filepath.Join(g.one, file)
	}
	return filepath.Join(g.class, s.ID, file)
}
