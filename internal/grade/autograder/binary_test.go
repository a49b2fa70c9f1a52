package autograder

import (
	"debug/elf"
	"encoding/binary"
	"errors"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/errs"
)

// program is the headers of an executable with one segment.
func program(machine elf.Machine, segment elf.ProgType) []byte {
	header := elf.Header64{Type: uint16(elf.ET_EXEC), Machine: uint16(machine), Version: 1, Phoff: 64, Ehsize: 64, Phentsize: 56, Phnum: 1}
	copy(header.Ident[:], "\x7fELF\x02\x01\x01")
	data, _ := binary.Append(nil, binary.LittleEndian, header)
	data, _ = binary.Append(data, binary.LittleEndian, elf.Prog64{Type: uint32(segment)})
	return data
}

func TestOnlyAStaticLinuxBinaryIsPacked(t *testing.T) {
	if err := checkProgram("it", program(elf.EM_X86_64, elf.PT_LOAD)); err != nil {
		t.Errorf("a static binary is refused: %v", err)
	}
	for _, c := range []struct {
		data []byte
		want string
	}{
		{program(elf.EM_X86_64, elf.PT_INTERP), "dynamically linked"},
		{program(elf.EM_AARCH64, elf.PT_LOAD), "not a program for Linux on x86-64"},
		{program(elf.EM_X86_64, elf.PT_LOAD)[:70], "not a program"},
		{[]byte("MZ"), "not a program"},
	} {
		refusal, ok := errors.AsType[*errs.Refusal](checkProgram("it", c.data))
		if !ok || !strings.Contains(refusal.Message, c.want) || !strings.Contains(refusal.Hint, "CGO_ENABLED=0") {
			t.Errorf("got %+v, want %q and the command", refusal, c.want)
		}
	}
}
