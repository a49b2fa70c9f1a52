//go:build !playground

package text

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
)

func encodingLabelled(label string) (encoding.Encoding, error) { return htmlindex.Get(label) }
