package main

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layers gives each folder of the first table in docs/architecture.md the number of its row.
func layers(t *testing.T) map[string]int {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	table, _, _ := strings.Cut(string(page), "\n## ")
	code := regexp.MustCompile("`([^`]+)`")
	rows := map[string]int{}
	for number, line := range strings.Split(table, "\n") {
		cells := strings.Split(line, "|")
		if len(cells) < 2 {
			continue
		}
		for _, match := range code.FindAllStringSubmatch(cells[1], -1) {
			rows[match[1]] = number
		}
	}
	return rows
}

func inFolder(pkg, folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") }

// layerOf gives the row of a package, or 0 if the table has none for it.
func layerOf(rows map[string]int, pkg string) int {
	for folder, row := range rows {
		if inFolder(pkg, folder) {
			return row
		}
	}
	return 0
}

func TestImportsPointDown(t *testing.T) {
	const module = "github.com/machinectl/machinectl/"
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	rows := layers(t)
	isFamily := regexp.MustCompile(`^internal/kind/\w+kind$`).MatchString
	outsideWorld := []string{"os", "flag", "net/http", "gopkg.in/yaml.v3"}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		pkg := strings.TrimPrefix(paths[0], module)
		if inFolder(pkg, "internal/bench") || pkg == "internal/kind/kindtest" || strings.Contains(pkg, "/node_modules/") {
			continue
		}
		if layerOf(rows, pkg) == 0 {
			t.Errorf("docs/architecture.md has no row for %s", pkg)
		}
		for _, path := range paths[1:] {
			imported, ours := strings.CutPrefix(path, module)
			switch {
			case ours && layerOf(rows, imported) < layerOf(rows, pkg):
				t.Errorf("%s imports %s, which is not below it in docs/architecture.md", pkg, imported)
			case isFamily(pkg) && isFamily(imported):
				t.Errorf("%s imports another family, %s", pkg, imported)
			case inFolder(pkg, "internal/engine") && slices.Contains(outsideWorld, path):
				t.Errorf("the engine %s imports %s", pkg, path)
			}
		}
	}
}
