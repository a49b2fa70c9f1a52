package text

import (
	"bytes"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/machinectl/machinectl/internal/base/diag"
)

func TestApplyKeepsEveryOtherByte(t *testing.T) {
	for name, c := range map[string]struct {
		enc, named encoding.Encoding
		before     string
	}{
		"decomposed":     {encoding.Nop, nil, "# x\ne\u0301e\u0301 "},
		"marked":         {unicode.UTF8BOM, nil, "é "},
		"stray byte":     {encoding.Nop, nil, "εεε\r\n\xe2\x82 \xff "},
		"UTF-16":         {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil, "a\r\n𝜀 "},
		"UTF-16, no BOM": {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil, "abc\rdef "},
		"UTF-32":         {utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil, "𝜀 "},
		"Windows-1252":   {charmap.Windows1252, nil, "café\r\n€ "},
		"Shift JIS":      {japanese.ShiftJIS, japanese.ShiftJIS, "状態 "},
	} {
		saved := func(word string) []byte {
			data, _ := c.enc.NewEncoder().Bytes([]byte(c.before + word + " " + c.before))
			return data
		}
		source := Decode("f", saved("acept"), c.named, new(diag.Log))
		at := bytes.Index([]byte(source.Text), []byte("acept"))
		got, err := Apply(saved("acept"), c.named, []diag.Edit{source.Span(at, at+5).Replace("accept")})
		if err != nil || !bytes.Equal(got, saved("accept")) {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, saved("accept"))
		}
	}
}

func TestApplyRefusesWhatTheEncodingLacks(t *testing.T) {
	got, err := Apply([]byte("caf\xe9"), nil, []diag.Edit{{Line: 1, Column: 1, EndLine: 1, EndColumn: 1, Text: "ε"}})
	if err == nil {
		t.Errorf("wrote %q", got)
	}
}
