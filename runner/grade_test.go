package runner_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/machinectl/machinectl/runner"
	"github.com/machinectl/machinectl/spec"
)

func TestBadSheetsGiveTypedErrors(t *testing.T) {
	const class = "testdata/quiz/class"
	quiz, err := runner.OpenAssignment(t.Context(), "testdata/quiz/quiz.yaml", nil)
	if err != nil {
		t.Fatal(err)
	}
	sheet := filepath.Join(t.TempDir(), "sheet.csv")
	err = os.WriteFile(sheet, []byte("id,problem,score\nstudent-1,proof,6\n"), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	for path, code := range map[string]string{sheet: "bad-marks", sheet + ".gone": "unreadable"} {
		_, err = quiz.WithManualMarks(path).GradeStudent(t.Context(), class+"/student-1")
		problems, ok := errors.AsType[spec.Diagnostics](err)
		if !ok || problems[0].Code != code {
			t.Errorf("manual marks gave %v, want the code %s", err, code)
		}
	}
	_, err = quiz.WithRoster(sheet).GradeClass(t.Context(), class)
	if _, ok := errors.AsType[*runner.RefusalError](err); !ok {
		t.Errorf("a roster that lacks a student gave %v, want a refusal", err)
	}
	book, err := quiz.GradeClass(t.Context(), class)
	if err != nil || book.Students[0].Marks[1].Status != runner.MarkPending {
		t.Errorf("the original assignment was changed: %v, %v", book, err)
	}
}
