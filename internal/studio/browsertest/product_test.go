package browsertest

import (
	"bufio"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"sync"
	"testing"

	"github.com/machinectl/machinectl/internal/base/safefile"
	// This is what is built below, so a change to it must outdate the cached results.
	_ "github.com/machinectl/machinectl/internal/studio"
)

// The product under test: the binary and the playground, each built once.

const root = "../../.."

// homework is the folder of the sample assignment.
var homework, _ = filepath.Abs(root + "/machines/homework")

// built is the folder that they are built in.
var built string

func TestMain(m *testing.M) {
	var err error
	if built, err = os.MkdirTemp("", "browsertest"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(built)
	m.Run()
}

// builder returns a function that runs a command once, to make a file or a folder, and gives the path.
func builder(name string, command func(path string) *exec.Cmd) func(*testing.T) string {
	once := sync.OnceValue(func() error {
		build := command(filepath.Join(built, name))
		build.Dir = root
		if output, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", build, err, output)
		}
		return nil
	})
	return func(t *testing.T) string {
		t.Helper()
		if err := once(); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(built, name)
	}
}

var (
	binary = builder("machinectl.exe", func(path string) *exec.Cmd {
		return exec.Command("go", "build", "-o", path, "./cmd/machinectl")
	})
	playground = builder("playground", func(path string) *exec.Cmd {
		return exec.Command("bash", "scripts/playground", path)
	})
)

// machinectl runs a command that must succeed, and returns its output.
func machinectl(t *testing.T, arguments ...string) string {
	t.Helper()
	output, err := exec.Command(binary(t), arguments...).CombinedOutput()
	if err != nil {
		t.Fatalf("machinectl %v: %v\n%s", arguments, err, output)
	}
	return string(output)
}

// serve runs view or edit for the length of a test, and returns the address that it prints.
func serve(t *testing.T, arguments ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), binary(t), arguments...)
	output, err := command.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	command.Stderr = command.Stdout
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { command.Wait() })
	address := regexp.MustCompile(`http://127\.0\.0\.1:\S+`)
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if url := address.FindString(lines.Text()); url != "" {
			return url
		}
	}
	t.Fatalf("machinectl %v printed no address", arguments)
	return ""
}

// servePlayground gives the playground a site of its own, and so storage of its own. It is in
// a sub-folder, with the sample assignment below it.
func servePlayground(t *testing.T) string {
	site := http.NewServeMux()
	for prefix, folder := range map[string]string{"/course/": playground(t), "/course/homework/": homework} {
		site.Handle(prefix, http.StripPrefix(prefix, http.FileServer(http.Dir(folder))))
	}
	server := httptest.NewServer(site)
	t.Cleanup(server.Close)
	return server.URL + "/course/"
}

// write makes a file in a folder of its own, and returns its path.
func write(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	rewrite(t, path, text)
	return path
}

func rewrite(t *testing.T, path, text string) {
	t.Helper()
	if err := safefile.Write(path, []byte(text)); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
