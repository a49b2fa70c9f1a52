package grammar

import "encoding/binary"

// Key is a text for some symbols that no others have, to look them up in a map.
func Key(symbols []Symbol) string {
	key := make([]byte, 0, 64)
	for _, s := range symbols {
		key = binary.AppendVarint(key, int64(s))
	}
	return string(key)
}
