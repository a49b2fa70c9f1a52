package autograder

import (
	"bytes"
	"debug/elf"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
)

// staticBuild is the command that builds a binary which runs on Gradescope.
const staticBuild = "CGO_ENABLED=0 GOOS=linux GOARCH=amd64 go build -o machinectl-static ./cmd/machinectl"

// checkProgram refuses a binary that may not start in Gradescope's container. The name is
// what the message calls it.
func checkProgram(name string, program []byte) error {
	const fix = "give the one from the linux-amd64 archive with --binary, or build one in the source folder with " +
		staticBuild + " and add --binary machinectl-static"
	f, err := elf.NewFile(bytes.NewReader(program))
	if err != nil || !isForGradescope(f.FileHeader) {
		return &errs.Refusal{Message: name + " is not a program for Linux on x86-64, which is what Gradescope runs", Hint: fix}
	}
	// A dynamically linked program names the interpreter that loads its libraries.
	if slices.ContainsFunc(f.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_INTERP }) {
		return &errs.Refusal{Message: name + " is dynamically linked, and Gradescope may not have the libraries that it needs", Hint: fix}
	}
	return nil
}

func isForGradescope(h elf.FileHeader) bool {
	linux := h.OSABI == elf.ELFOSABI_NONE || h.OSABI == elf.ELFOSABI_LINUX
	return linux && h.Class == elf.ELFCLASS64 && h.Machine == elf.EM_X86_64
}
