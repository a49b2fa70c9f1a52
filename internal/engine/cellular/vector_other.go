//go:build !amd64 || purego

package cellular

func hasVectors() bool { return false }

func (t *tile) evolveByVectors(*column) change {
	panic("cellular: this processor has no vector kernel")
}
