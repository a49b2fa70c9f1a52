//go:build playground

package text

import (
	"errors"

	"golang.org/x/text/encoding"
)

// encodingLabelled finds none. Nobody names an encoding in the playground, and the tables for
// Chinese, Japanese and Korean would be a tenth of its download.
func encodingLabelled(string) (encoding.Encoding, error) { return nil, errors.ErrUnsupported }
