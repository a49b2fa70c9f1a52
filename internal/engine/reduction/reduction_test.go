package reduction

import (
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// walkUntilRepeat follows a path that leads into a circle, at some work a step.
func walkUntilRepeat(lead, circle int64, work int) (step int64, reason string) {
	b := engine.Unlimited()
	h := NewHistory(b, func(x, y int64) bool { return x == y })
	for at := int64(0); ; step++ {
		if reason, found := h.Repeats(at, uint64(at), step); found {
			return step, reason
		}
		if b.Work(work); at == lead+circle-1 {
			at = lead - 1
		}
		at++
	}
}

func TestHistory(t *testing.T) {
	if _, reason := walkUntilRepeat(0, 1, 1); reason != "the term reduces to itself in 1 step" {
		t.Error(reason)
	}
	if _, reason := walkUntilRepeat(5, 7, 1); reason != "the term after step 12 is the same as after step 5" {
		t.Error(reason)
	}
	if step, _ := walkUntilRepeat(1000, 300, fullMemory); step != 1024+300 {
		t.Errorf("with one term kept, the loop is seen at step %d", step)
	}
}

func TestHistoryDoesNotTrustHashes(t *testing.T) {
	h := NewHistory(engine.Unlimited(), func(x, y int64) bool { return x == y })
	for step := range int64(10) {
		if reason, found := h.Repeats(step, 0, step); found {
			t.Fatal(reason)
		}
	}
}

func TestTextIsCutBetweenCharacters(t *testing.T) {
	b := engine.Unlimited()
	text := NewText(b, 4)
	if text.Add("a", "λλ", "b"); text.String() != "aλ" || text.OK() || text.WholeLine() || b.Err() == nil {
		t.Errorf("%q, %v", text.String(), b.Err())
	}
}
