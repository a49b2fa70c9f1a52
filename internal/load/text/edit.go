package text

import (
	"errors"
	"fmt"

	"golang.org/x/text/encoding"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// Apply makes edits to the bytes of a file, which it reads as [Decode] does. Every other byte
// stays: the byte-order mark, line endings, accents in any form, and bytes that are no character.
// The edits' own text is written in the file's encoding.
func Apply(data []byte, named encoding.Encoding, edits []diag.Edit) ([]byte, error) {
	enc, mark, _ := detect(data, named)
	decoded := decode(data[mark:], enc)
	changes, err := diag.Changes(decoded, edits)
	if err != nil {
		return nil, err
	}
	edited := append([]byte(nil), data[:mark]...)
	rest := data[mark:]
	decoder := enc.NewDecoder()
	// take removes from rest the bytes that decode to so many bytes of UTF-8.
	take := func(length int) []byte {
		_, used, _ := decoder.Transform(make([]byte, length), rest, true) // it stops when there is no room
		taken := rest[:used]
		rest = rest[used:]
		return taken
	}
	done := 0
	for _, c := range changes {
		encoded, err := enc.NewEncoder().String(c.Text)
		if err != nil {
			return nil, fmt.Errorf("the file's encoding cannot hold %s", wording.Quote(c.Text))
		}
		edited = append(edited, take(c.From-done)...)
		edited = append(edited, encoded...)
		take(c.To - c.From)
		done = c.To
	}
	edited = append(edited, rest...)

	// An encoding with shifts, or one that was guessed, may now read otherwise.
	want, _ := diag.Apply(decoded, edits) // the same edits were placed above
	enc, mark, _ = detect(edited, named)
	if decode(edited[mark:], enc) != want {
		return nil, errors.New("the edits would change how the rest of the file is decoded")
	}
	return edited, nil
}
