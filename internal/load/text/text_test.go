package text

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
)

func encoded(t *testing.T, enc encoding.Encoding, text string) string {
	data, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func codes(log *diag.Log) (all string) {
	for _, d := range log.List() {
		all += d.Code
	}
	return all
}

func TestDecode(t *testing.T) {
	const clean = "kind: regex\npattern: café\n"
	cyrillic, _ := Encoding("cp1251")
	for name, c := range map[string]struct {
		data, want, warning string
		named               encoding.Encoding
	}{
		"a mark":         {data: "\ufeff" + clean},
		"UTF-16":         {data: encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean)},
		"bare UTF-16LE":  {data: encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean)},
		"bare UTF-16BE":  {data: encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean)},
		"Windows-1252":   {data: encoded(t, charmap.Windows1252, clean), warning: "encoding"},
		"a stray byte":   {data: "ε λ \xe9", want: "ε λ \ufffd", warning: "encoding"},
		"named":          {data: encoded(t, charmap.Windows1251, "чёт"), want: "чёт", named: cyrillic},
		"mark over name": {data: "\ufeff" + clean, named: cyrillic},
		"CRLF":           {data: strings.ReplaceAll(clean, "\n", "\r\n")},
		"CR":             {data: strings.ReplaceAll(clean, "\n", "\r")},
		"decomposed":     {data: strings.ReplaceAll(clean, "é", "e\u0301")},
		"indented fence": {data: " ```\n" + clean + "```", want: "\n" + clean, warning: "code-fence"},
		"fenced":         {data: "Here it is:\n```yaml\n" + clean + "```\nDone.", want: "\n\n" + clean + "\n", warning: "code-fence"},
	} {
		var log diag.Log
		if c.want == "" {
			c.want = clean
		}
		if got := Unfence(Decode("f", []byte(c.data), c.named, &log), &log).Text; got != c.want || codes(&log) != c.warning {
			t.Errorf("%s: got %q with %q", name, got, codes(&log))
		}
	}
}

func TestRefusesWhatIsNotText(t *testing.T) {
	for data, says := range map[string]string{"%PDF-1.7": "PDF", "\x89PNG\r\n": "picture", "PK\x03\x04": "zip", "abcdefghijklmnopq\x00": "binary"} {
		var log diag.Log
		if Decode("f", []byte(data), nil, &log) != nil || !strings.Contains(log.List().Error(), says) {
			t.Errorf("%q: got %v", data, log.List())
		}
	}
}

// However a stream comes in pieces, it reads as the whole text does.
func FuzzStreams(f *testing.F) {
	for _, seed := range []string{"", "\n", "a\r\nb\rc\n\nd", "a\r", "a\n\n", "é\r\n", "\xff\xfea\x00\n\x00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		if source := Decode("f", []byte(data), nil, new(diag.Log)); source != nil && !utf8.ValidString(Unfence(source, new(diag.Log)).Text) {
			t.Fatalf("%q is not decoded to UTF-8", data)
		}
		var got, want []string
		for lines := Lines(iotest.OneByteReader(strings.NewReader(data)), 1<<20); lines.Scan(); {
			got = append(got, lines.Text())
		}
		for line := range strings.Lines(UnixLines(data)) {
			want = append(want, strings.TrimSuffix(line, "\n"))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q: got the lines %q", data, got)
		}
		var trimmed strings.Builder
		if _, err := io.Copy(&trimmed, WithoutFinalNewline(iotest.OneByteReader(strings.NewReader(data)))); err != nil ||
			trimmed.String() != strings.TrimSuffix(strings.TrimSuffix(data, "\n"), "\r") {
			t.Fatalf("%q: trimmed to %q, %v", data, trimmed.String(), err)
		}
	})
}
