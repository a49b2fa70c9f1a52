// Command playground writes the studio as static files into a folder. scripts/playground runs it.
package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/studio/web"
)

const (
	enginesPackage = "github.com/machinectl/machinectl/internal/studio/wasm"
	enginesFile    = "machinectl.wasm"
	// maxDownload bounds all the files together, gzipped.
	maxDownload = 7_000_000
)

//go:embed worker.js
var worker string

func main() {
	err := errors.New("usage: scripts/playground DIR")
	if len(os.Args) == 2 {
		err = write(os.Args[1])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func write(folder string) error {
	files, err := build()
	if err != nil {
		return err
	}
	download := 0
	for _, data := range files {
		download += gzippedSize(data)
	}
	if download > maxDownload {
		return fmt.Errorf("it takes %d bytes gzipped, and may take %d", download, maxDownload)
	}
	for name, data := range files {
		err = safefile.Write(filepath.Join(folder, name), data)
		if err != nil {
			return err
		}
	}
	fmt.Printf("wrote the playground to %s: %.1f MB gzipped\n", folder, float64(download)/1e6)
	return nil
}

func build() (map[string][]byte, error) {
	page, err := web.Page(web.Playground, "machinectl playground", nil)
	if err != nil {
		return nil, err
	}
	engines, err := compileEngines()
	if err != nil {
		return nil, err
	}
	root, err := goTool("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	host, err := os.ReadFile(filepath.Join(strings.TrimSpace(root), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, err
	}
	// The digest keeps a browser from pairing this worker with engines that it has cached.
	digest := sha256.Sum256(engines)
	address := fmt.Sprintf("%s?%x", enginesFile, digest[:6])
	script := string(host) + "\n" + strings.Replace(worker, "{{wasm}}", address, 1)
	return map[string][]byte{"index.html": page, "worker.js": []byte(script), enginesFile: engines}, nil
}

func compileEngines() ([]byte, error) {
	scratch, err := os.MkdirTemp("", "playground")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	out := filepath.Join(scratch, enginesFile)
	_, err = goTool("build", "-tags=playground", "-trimpath", "-ldflags=-s -w", "-o", out, enginesPackage)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(out)
}

// goTool runs the go command for WebAssembly, and returns what it prints.
func goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return string(out), nil
}

func gzippedSize(data []byte) int {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Write(data) // a buffer takes all
	w.Close()
	return out.Len()
}
