package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../.."

// preamble makes "go run ./cmd/provan" mean the program under test, and has every
// other go command do nothing.
const preamble = `set -o pipefail
go() { if [ "$1 $2" = "run ./cmd/provan" ]; then shift 2; provan "$@"; fi; }
expect() { [ "$1" = "$2" ] || { echo "line $3: exit status $1, want $2"; exit 1; }; }
`

var (
	fence      = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	exitRemark = regexp.MustCompile(`# exit (\d+)\s*$`)
	// optional are the programs that the docs use and a machine may lack.
	optional = regexp.MustCompile(`\b(parallel|cadical|jq) `)
)

// TestDocs runs each page's sh blocks, in order, in a folder that holds only the
// shipped examples. A block opened with "file=NAME" is written there.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || testing.Short() {
		t.Skip("the docs' commands need bash, and take a while")
	}
	var pages []string
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/*/*.md"} {
		found, _ := fs.Glob(os.DirFS(root), pattern)
		pages = append(pages, found...)
	}
	if len(pages) == 0 {
		t.Fatal("found no docs")
	}
	for _, page := range pages {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(root, page))
			must(t, err)
			if output, err := runPage(t, string(text)); err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

func TestDocsRunnerNoticesFailure(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("there is no bash")
	}
	for commands, passes := range map[string]bool{
		"false # exit 1\ntest -f x.csv":     true,
		"for x in 1 2; do\n  true\ndone":    true,
		"true # exit 1":                     false,
		"false && true\ntrue":               false,
		"false | true":                      false,
		"go run ./cmd/provan \\\n nonsense": false,
		"for x in 1 2; do":                  false,
	} {
		if output, err := runPage(t, "```csv file=x.csv\na\n```\n```sh\n"+commands+"\n```\n"); (err == nil) != passes {
			t.Errorf("%q: got %v, %s", commands, err, output)
		}
	}
}

func runPage(t *testing.T, text string) ([]byte, error) {
	folder, script := t.TempDir(), preamble
	for _, at := range fence.FindAllStringSubmatchIndex(text, -1) {
		language, body := text[at[2]:at[3]], text[at[4]:at[5]]
		if _, name, ok := strings.Cut(language, " file="); ok {
			script += fmt.Sprintf("mkdir -p %q\ncat >%q <<'END OF FILE'\n%sEND OF FILE\n", filepath.Dir(name), name, body)
		} else if language == "sh" && hasPrograms(t, body) {
			script += withExpectations(body, 1+strings.Count(text[:at[4]], "\n"))
		}
	}
	must(t, os.CopyFS(filepath.Join(folder, "instances", "examples"), os.DirFS(filepath.Join(root, "instances", "examples"))))
	shell := exec.CommandContext(t.Context(), "bash", "-c", script)
	shell.Dir = folder
	return shell.CombinedOutput()
}

func hasPrograms(t *testing.T, block string) bool {
	for _, match := range optional.FindAllStringSubmatch(block, -1) {
		if _, err := exec.LookPath(match[1]); err != nil {
			t.Logf("skipping a block, as there is no %s", match[1])
			return false
		}
	}
	return true
}

// withExpectations follows each command, which may span lines, with a test of
// its exit status: 0, unless it ends in a remark such as "# exit 1".
func withExpectations(block string, number int) (script string) {
	command := ""
	for line := range strings.Lines(block) {
		command += line
		if trimmed := strings.TrimSpace(line); trimmed != "" && isWhole(command) {
			want := "0"
			if match := exitRemark.FindStringSubmatch(line); match != nil {
				want = match[1]
			}
			script, command = script+fmt.Sprintf("%sexpect $? %s %d\n", command, want, number), ""
		}
		number++
	}
	return script + command
}

func isWhole(command string) bool {
	complaints, err := exec.Command("bash", "-n", "-c", command).CombinedOutput()
	return err == nil && len(complaints) == 0 && !strings.HasSuffix(command, "\\\n")
}

// TestManualNamesEveryFlag keeps the manual from falling behind the program.
func TestManualNamesEveryFlag(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(root, "docs", "commands.md"))
	must(t, err)
	for _, cmd := range commands() {
		flags, _ := cmd.flags()
		for _, name := range append(flagNames(flags), "provan "+cmd.name) {
			if !regexp.MustCompile(name + `[^a-z-]`).Match(manual) {
				t.Errorf("docs/commands.md does not mention %s", name)
			}
		}
	}
}
