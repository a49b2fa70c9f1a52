// Package style colours text for a terminal.
package style

// Colour says whether escape sequences are wanted. When it is false every method
// returns its text unchanged.
type Colour bool

func (c Colour) wrap(code, text string) string {
	if !c {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Bold marks what the eye should find first.
func (c Colour) Bold(text string) string { return c.wrap("1", text) }

// Faint marks what may be skipped.
func (c Colour) Faint(text string) string { return c.wrap("2", text) }

// Red marks errors and failures.
func (c Colour) Red(text string) string { return c.wrap("1;31", text) }

// Green marks successes.
func (c Colour) Green(text string) string { return c.wrap("32", text) }

// Yellow marks warnings and unknown results.
func (c Colour) Yellow(text string) string { return c.wrap("33", text) }

// Cyan marks hints and notes.
func (c Colour) Cyan(text string) string { return c.wrap("36", text) }
