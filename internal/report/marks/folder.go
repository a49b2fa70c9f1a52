package marks

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
)

// WriteFolder writes report.html, marks.csv, and feedback/ID.txt for each student.
func WriteFolder(folder string, book grade.Book) error {
	var page, table bytes.Buffer
	if err := HTML(&page, book); err != nil {
		return err
	}
	table.WriteString("\ufeff") // without it Excel misreads names that are not ASCII
	CSV(&table, book)
	files := map[string][]byte{"report.html": page.Bytes(), "marks.csv": table.Bytes()}
	taken := map[string]bool{}
	for _, s := range book.Students {
		var feedback bytes.Buffer
		Feedback(&feedback, book.Assignment, s, false)
		files[filepath.Join("feedback", fileName(s.ID, taken)+".txt")] = feedback.Bytes()
	}
	for name, data := range files {
		if err := safefile.Write(filepath.Join(folder, name), data); err != nil {
			return err
		}
	}
	return nil
}

// fileName makes an ID safe and distinct on every file system, also one that ignores case.
func fileName(id string, taken map[string]bool) string {
	safe := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '-' || r == ' ' || r == '.' {
			return r
		}
		return '_'
	}, wording.Shorten(id, 50))
	if !filepath.IsLocal(safe) || strings.HasPrefix(safe, ".") {
		safe = "_" + safe
	}
	name := safe
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprintf("%s-%d", safe, n)
	}
	taken[strings.ToLower(name)] = true
	return name
}
