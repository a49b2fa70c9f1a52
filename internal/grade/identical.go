package grade

import (
	"crypto/sha256"
	"io/fs"
	"regexp"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/machines"
)

// Right answers to a small problem are often the same, and that says nothing. So answers count
// as identical only if they also share something that the problem does not decide: where their
// states were drawn, or comments of their own.

// Identical is a set of students whose answers to a problem are the same to the last detail. It
// is a fact about the files, and says nothing of how they came to be so.
type Identical struct {
	Problem string `json:"problem"`
	// DownTo is "positions" or "comments".
	DownTo string `json:"down_to"`
	// Students are ids.
	Students []string `json:"students"`
}

// A signature is the same for identical answers. It is zero for one with nothing of its own.
type signature struct {
	downTo string
	digest [sha256.Size]byte
}

// drawnSignature is that of a machine with some states placed by hand.
func drawnSignature(m *kind.Machine) signature {
	const leastPlaced = 2
	root := m.Document().Root()
	if root.Get("layout").Len() < leastPlaced {
		return signature{}
	}
	return signature{"positions", sha256.Sum256([]byte(root.Without("name", "description").YAML()))}
}

// commentedSignature is that of a text with a comment that its writer was not given.
func commentedSignature(text string, form Form) signature {
	for _, comment := range commentsIn(text) {
		if !starterComments()[comment] && !strings.Contains(form.Text, comment) {
			return signature{"comments", sha256.Sum256([]byte(strings.Join(strings.Fields(text), " ")))}
		}
	}
	return signature{}
}

// commentPattern wants a word of three letters, so as not to take the symbol # for a comment.
var commentPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)(?:^[ \t]*(?:#|;|//|--)|[ \t]#[ \t])(.*\pL{3}.*)$`)
})

func commentsIn(text string) []string {
	var comments []string
	for _, match := range commentPattern().FindAllStringSubmatch(text, -1) {
		comments = append(comments, strings.TrimSpace(match[1]))
	}
	return comments
}

// starterComments are those that "machinectl new" prints.
var starterComments = sync.OnceValue(func() map[string]bool {
	given := map[string]bool{}
	names, _ := fs.Glob(machines.FS(), "starters/*") // the pattern is well formed
	for _, name := range names {
		data, _ := fs.ReadFile(machines.FS(), name) // it was just listed
		for _, comment := range commentsIn(string(data)) {
			given[comment] = true
		}
	}
	return given
})

// identicalAnswers lists the sets by problem, and then by their first student.
func identicalAnswers(problems []*problem, students []Sheet) []Identical {
	var sets []Identical
	for i, p := range problems {
		var order []signature
		ids := map[signature][]string{}
		for _, s := range students {
			own := s.Problems[i].signature
			if own.downTo == "" {
				continue
			}
			if ids[own] == nil {
				order = append(order, own)
			}
			ids[own] = append(ids[own], s.ID)
		}
		for _, own := range order {
			if len(ids[own]) > 1 {
				sets = append(sets, Identical{p.name, own.downTo, ids[own]})
			}
		}
	}
	return sets
}
