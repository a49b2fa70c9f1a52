// Package text turns the bytes that people save into clean text: UTF-8 in Unicode
// form NFC, with "\n" ending each line.
package text

import (
	"bytes"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// Normal puts text in form NFC, in which all text is compared.
func Normal(text string) string { return norm.NFC.String(text) }

// Decode reads a file's bytes. A byte-order mark decides the encoding; else the
// named one does, if any; else UTF-16 is told by its zero bytes, and what is not
// valid UTF-8 is taken for Windows-1252. Guessing further is wrong more often than
// right on files this small. It returns nil for what is not text.
func Decode(name string, data []byte, named encoding.Encoding, log *diag.Log) *diag.Source {
	file := (&diag.Source{Name: name}).Pos(0, 0)
	if what := binaryFormat(data); what != "" {
		log.Errorf(file, "unsupported-format", "this file is %s, not a definition", what).
			Hint("give the file that the machine was saved in, such as a .yaml or a .jff")
		return nil
	}
	enc, mark, guessed := detect(data, named)
	source := &diag.Source{Name: name, Text: UnixLines(decode(data[mark:], enc))}
	return check(source.Rewrite(compositions(source.Text)), guessed, log)
}

// detect finds a file's encoding, and the length of its byte-order mark.
func detect(data []byte, named encoding.Encoding) (enc encoding.Encoding, mark int, guessed bool) {
	enc, mark = byMark(data)
	switch {
	case mark > 0:
		return enc, mark, false
	case named != nil:
		return named, 0, false
	}
	enc, guessed = guess(data)
	if guessed && mostlyUTF8(data) {
		return unicode.UTF8, 0, false // one stray byte must not garble every ε
	}
	return enc, 0, guessed
}

func decode(data []byte, enc encoding.Encoding) string {
	if enc != unicode.UTF8 || !utf8.Valid(data) {
		data, _ = enc.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	}
	return string(data)
}

// compositions are the changes that put text in form NFC.
func compositions(text string) iter.Seq[diag.Change] {
	return func(yield func(diag.Change) bool) {
		from := norm.NFC.QuickSpanString(text)
		for from < len(text) {
			to := from + norm.NFC.NextBoundaryInString(text[from:], true)
			normal := Normal(text[from:to])
			if normal != text[from:to] && !yield(diag.Change{From: from, To: to, Text: normal}) {
				return
			}
			from = to + norm.NFC.QuickSpanString(text[to:])
		}
	}
}

func check(source *diag.Source, guessed bool, log *diag.Log) *diag.Source {
	if strings.Contains(source.Text, "\x00") {
		log.Errorf(source.Pos(0, 0), "unsupported-format", "this file holds binary data, not text").
			Hint("save the definition as plain text, in UTF-8")
		return nil
	}
	if guessed {
		at := strings.IndexFunc(source.Text, func(r rune) bool { return r >= utf8.RuneSelf })
		WarnGuessed(source.At(at).Character(), log)
	} else if at := strings.IndexRune(source.Text, utf8.RuneError); at >= 0 {
		log.Warnf(source.At(at).Character(), "encoding", "a character here was lost: it is not in the encoding that the file is read in").
			Hint("type it again and save the file as UTF-8, or name the right encoding with --encoding")
	}
	return source
}

// WarnGuessed says that a file's encoding was a guess.
func WarnGuessed(at diag.Pos, log *diag.Log) {
	log.Warnf(at, "encoding", "this file is not UTF-8, so it is read as Windows-1252").
		Hint("save it as UTF-8, or name its encoding with --encoding")
}

// IndexCost is about the memory that it takes to find a source's lines by number, as any
// diagnostic does. In a file of very short lines that is more than the text.
func IndexCost(source *diag.Source) int64 {
	const perLine = 24 // an offset, in a table that grows by copying
	return perLine * int64(strings.Count(source.Text, "\n"))
}

// UnixLines ends every line with "\n" alone.
func UnixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// byMark finds the encoding that a byte-order mark names, and the length of that mark.
func byMark(data []byte) (encoding.Encoding, int) {
	for _, m := range []struct {
		mark string
		enc  encoding.Encoding
	}{
		{"\xef\xbb\xbf", unicode.UTF8},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	} {
		if bytes.HasPrefix(data, []byte(m.mark)) {
			return m.enc, len(m.mark)
		}
	}
	return nil, 0
}

// guess picks an encoding for data with no mark. In UTF-16, every other byte of ASCII is zero.
func guess(data []byte) (enc encoding.Encoding, unsure bool) {
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	enough := len(sample) / 8
	switch {
	case zeros[1] > enough && zeros[1] > 8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), false
	case zeros[0] > enough && zeros[0] > 8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), false
	case utf8.Valid(data):
		return unicode.UTF8, false
	}
	return charmap.Windows1252, true
}

// mostlyUTF8 reports whether most of what is not ASCII is well-formed UTF-8.
func mostlyUTF8(data []byte) bool {
	lead := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			lead--
		} else if r >= utf8.RuneSelf {
			lead++
		}
	}
	return lead > 0
}

// binaryFormat names the things that get handed in instead of a machine.
func binaryFormat(data []byte) string {
	for _, f := range [][2]string{
		{"%PDF-", "a PDF document"},
		{"\x89PNG", "a PNG picture"},
		{"\xff\xd8\xff", "a JPEG picture"},
		{"GIF87a", "a GIF picture"},
		{"GIF89a", "a GIF picture"},
		{"II*\x00", "a TIFF picture"},
		{"MM\x00*", "a TIFF picture"},
		{"PK\x03\x04", "a zip archive or an office document"},
		{"\xd0\xcf\x11\xe0", "an office document"},
		{`{\rtf`, "a rich-text document"},
		{"\x1f\x8b", "a gzip archive"},
		{"\xac\xed\x00\x05", "a Java object, as JFLAP saved before version 4"},
	} {
		if bytes.HasPrefix(data, []byte(f[0])) {
			return f[1]
		}
	}
	if len(data) > 12 && (string(data[8:12]) == "WEBP" && data[0] == 'R' || string(data[:8]) == "\x00\x00\x00\x18ftyp") {
		return "a picture"
	}
	return ""
}

// Encoding finds an encoding by its name. The empty name gives nil, which lets
// [Decode] work it out.
func Encoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	// The index knows "shift_jis" and "cp1251", but people also type other forms.
	labels := []string{name, strings.ReplaceAll(name, "_", "-"), strings.ReplaceAll(name, "-", ""), strings.Replace(name, "utf", "utf-", 1)}
	for _, label := range labels {
		enc, err := encodingLabelled(label)
		if err == nil && enc != encoding.Replacement {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; try utf-8, utf-16le, windows-1251, iso-8859-2, koi8-r, macintosh, shift-jis, gbk, big5 or euc-kr", name)
}
