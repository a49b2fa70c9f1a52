package engine

import "io"

// Metered returns a reader that charges b for each byte and fails once b is spent.
// It is how a library's parser is stopped inside one huge token.
func (b *Budget) Metered(r io.Reader) io.Reader { return meteredReader{b, r} }

type meteredReader struct {
	budget *Budget
	reader io.Reader
}

func (m meteredReader) Read(p []byte) (int, error) {
	if !m.budget.Work(len(p)) {
		return 0, m.budget.Err()
	}
	return m.reader.Read(p)
}
