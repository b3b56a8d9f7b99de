// Package examples holds small days that are built into provan, one or more for
// each kind of problem that it solves. Each file's note says what it shows.
package examples

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

//go:embed *.json *.txt
var folder embed.FS

// Names lists the examples' file names, in alphabetical order.
func Names() []string {
	names, _ := fs.Glob(folder, "*") // the pattern is well formed
	return names
}

// File returns an example as it is written. The ending .json may be left off its name.
func File(name string) ([]byte, error) {
	_, data, err := open(name)
	return data, err
}

// Day returns an example as a day. The ending .json may be left off its name.
func Day(name string) (*instances.Day, error) {
	name, data, err := open(name)
	if err != nil {
		return nil, err
	}
	return files.ParseDay(context.Background(), name, data, files.Options{})
}

func open(name string) (fullName string, data []byte, err error) {
	names := Names()
	for _, fullName := range []string{name, name + ".json"} {
		if slices.Contains(names, fullName) {
			data, err = folder.ReadFile(fullName)
			return fullName, data, err
		}
	}
	return "", nil, instances.Problems{{Message: fmt.Sprintf("there is no example %q; choose one of %s", name, strings.Join(names, ", "))}}
}
