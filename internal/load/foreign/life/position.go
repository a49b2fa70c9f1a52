package life

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// A position is where Golly had the top left corner of a pattern, as "#CXRLE Pos=-2,-4" says.
// The middle of a bounded plane is 0,0.
type position struct {
	x, y int64
	pos  diag.Pos
}

// readPosition finds Pos in a line of extended RLE. It returns nil if the line has none.
func readPosition(line lines.Span, log *diag.Log) *position {
	const bits = 60 // so that it can be added to
	_, value, found := line.Cut("Pos")
	if !found {
		return nil
	}
	pair, _, _ := strings.Cut(strings.ReplaceAll(value.Text, " ", ""), "Gen")
	across, down, _ := strings.Cut(strings.TrimPrefix(pair, "="), ",")
	x, errX := strconv.ParseInt(across, 10, bits)
	y, errY := strconv.ParseInt(down, 10, bits)
	if errX != nil || errY != nil {
		log.Errorf(line.Pos, "syntax", "this is not a position").Hint("write two whole numbers, as in #CXRLE Pos=-2,-4")
	}
	return &position{x, y, line.Pos}
}

// place puts runs on a bounded plane. As in Golly, the cells that fall outside it are left out.
func (p position) place(b *engine.Budget, runs string, g grid, log *diag.Log) string {
	const longestRun = 1 << 40 // past any board, and too short to overflow
	width, height := int64(g.width), int64(g.height)
	left := p.x + width/2
	x, y := left, p.y+height/2
	var kept []run
	lost := false
	count := int64(0)
	for _, tag := range []byte(runs) {
		if '0' <= tag && tag <= '9' {
			count = min(10*count+int64(tag-'0'), longestRun)
			continue
		}
		length := max(count, 1)
		count = 0
		switch {
		case !b.Work(4):
			return ""
		case tag == '$':
			x, y = left, y+length
			continue
		case tag == 'o':
			from, to := max(x, 0), min(x+length, width)
			inside := 0 <= y && y < height && from < to
			if inside {
				kept = append(kept, run{from, y, to - from})
			}
			lost = lost || !inside || to-from < length
		}
		x += length
	}
	if lost {
		log.Warnf(p.pos, "outside-board", "at this position some cells lie outside the board, and are left out").
			Hint("move the pattern, or make the board larger; its middle is 0,0")
	}
	return encode(kept, 0, 0)
}
