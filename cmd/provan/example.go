package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
)

// usualExample is the day that a newcomer sees first.
const usualExample = "izmir"

func exampleCommand() command {
	return command{
		name: "example", arguments: "[FILE]",
		summary: "write a sample day to start from",
		about: `FILE may end in .xlsx or .json, or have no extension for a folder of CSV files.
Without it, the day is printed. The samples are:

  ` + strings.Join(exampleNames(), "\n  "),
		examples: []string{"provan example day.xlsx", "provan example rides.json --name senior-transport"},
		define: func(flags *pflag.FlagSet) action {
			var name string
			names := parsed(&name, "NAME", usualExample, parseName)
			names.choices = exampleNames()
			flags.Var(names, "name", "which sample to write")
			force := flags.Bool("force", false, "replace FILE if it is there already")
			return func(_ context.Context, c *console, args []string) error {
				if len(args) == 0 || args[0] == "-" {
					return copyExample(c.out, name)
				}
				return saveExample(c, name, args[0], *force)
			}
		},
	}
}

func exampleNames() []string {
	names := examples.Names()
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".json")
	}
	return names
}

func copyExample(w io.Writer, name string) error {
	text, err := examples.File(name)
	if err != nil {
		return err
	}
	_, err = w.Write(text)
	return err
}

// saveExample spares an existing file: it may well be the sample, filled in.
func saveExample(c *console, name, path string, force bool) error {
	if !force && exists(path) && !holdsExample(name, path) {
		return fmt.Errorf("%s is there already. Choose another name, or add --force to replace it", path)
	}
	if err := writeExample(name, path); err != nil {
		return err
	}
	c.tell("Wrote %s. Plan it with: provan solve %s", path, path)
	return nil
}

// writeExample keeps a sample as its author laid it out, if the format allows.
func writeExample(name, path string) error {
	if _, err := examples.File(name + extension(path)); err == nil && extension(path) != "" {
		name += extension(path)
	}
	if extension(name) == extension(path) && extension(name) != "" {
		return files.WriteAtomically(path, func(w io.Writer) error { return copyExample(w, name) })
	}
	day, err := examples.Day(name)
	if err != nil {
		return err
	}
	return files.WriteDay(path, day)
}

// holdsExample reports whether a file is the sample, untouched.
func holdsExample(name, path string) bool {
	folder, err := os.MkdirTemp("", "provan")
	if err != nil {
		return false
	}
	defer os.RemoveAll(folder)
	fresh := filepath.Join(folder, filepath.Base(path))
	if writeExample(name, fresh) != nil {
		return false
	}
	want, wantErr := os.ReadFile(fresh)
	got, gotErr := os.ReadFile(path)
	return wantErr == nil && gotErr == nil && bytes.Equal(got, want)
}
