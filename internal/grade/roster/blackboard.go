package roster

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"time"
)

// Blackboard names a file ASSIGNMENT_USER_attempt_TIME_FILE, and writes a receipt
// ASSIGNMENT_USER_attempt_TIME.txt beside it. Both the assignment and the user may hold
// underscores, so the receipts say where one ends; without them, what all names share does.

var blackboardPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.+?_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:\.txt|_(.+))$`)
})

// receiptHeading is a receipt's first line, as in "Name: A Student (s501)", in any language.
var receiptHeading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[^:\n]*:\s*([^\n]*?)\s*\(([^()\n]+)\)\s*(?:\n|$)`)
})

// blackboardNames is what the files of a class say of its users.
type blackboardNames struct {
	users  map[string]owner // by ASSIGNMENT_USER, where a receipt was read
	shared string           // the start of every ASSIGNMENT_USER, up to an underscore
	titled string           // the ASSIGNMENT_ of a receipt
}

func readBlackboardNames(top []File) blackboardNames {
	b := blackboardNames{users: map[string]owner{}}
	first := true
	for _, f := range top {
		match := blackboardPattern().FindStringSubmatch(f.Name)
		if match == nil {
			continue
		}
		who, file := match[1], match[3]
		if first {
			b.shared = who
			first = false
		}
		b.shared = sharedStart(b.shared, who)
		if file == "" {
			b.readReceipt(f, who)
		}
	}
	return b
}

// sharedStart is the longest start of both texts that ends with an underscore.
func sharedStart(a, b string) string {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return a[:strings.LastIndexByte(a[:n], '_')+1]
}

func (b *blackboardNames) readReceipt(f File, who string) {
	data, _ := f.Read() // one that cannot be read says nothing
	heading := receiptHeading().FindStringSubmatch(strings.ToValidUTF8(string(data), "?"))
	if heading == nil {
		return
	}
	name, user := heading[1], heading[2]
	if strings.HasSuffix(who, "_"+user) {
		b.users[who] = owner{id: user, name: cmp.Or(name, user)}
		b.titled = strings.TrimSuffix(who, user)
	}
}

func (b blackboardNames) owner(top string) (owner, bool) {
	match := blackboardPattern().FindStringSubmatch(top)
	if match == nil {
		return owner{}, false
	}
	who, stamp, file := match[1], match[2], match[3]
	o, known := b.users[who]
	if !known {
		o.id = cmp.Or(strings.TrimPrefix(who, cmp.Or(b.titled, b.shared)), who)
		o.name = o.id
	}
	o.site = Blackboard
	o.file = file
	o.receipt = file == ""
	if when, err := time.Parse("2006-01-02-15-04-05", stamp); err == nil {
		o.upload = when.Unix()
	}
	return o, true
}
