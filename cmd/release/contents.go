package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// addPapers puts the manual and the licences beside the program.
func addPapers(folder string, environment []string) error {
	for _, name := range []string{"README.md", "LICENSE"} {
		text, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o644); err != nil {
			return err
		}
	}
	text, err := notices(environment)
	if err != nil {
		return err
	}
	return errors.Join(os.WriteFile(filepath.Join(folder, "NOTICES"), text, 0o644), os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")))
}

// notices gathers the licences of the modules that are linked in, which ask to
// go with every copy.
func notices(environment []string) ([]byte, error) {
	listed, err := output(environment, "go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}\n{{end}}{{end}}", "./cmd/provan")
	if err != nil {
		return nil, err
	}
	var all bytes.Buffer
	for _, module := range slices.Compact(slices.Sorted(strings.SplitSeq(listed, "\n"))) {
		name, folder, _ := strings.Cut(module, " ")
		licences, _ := fs.Glob(os.DirFS(folder), "[Ll][Ii][Cc][Ee][Nn]*") // the pattern is well formed
		if len(licences) == 0 {
			return nil, fmt.Errorf("found no licence for %s", name)
		}
		for _, licence := range licences {
			text, err := os.ReadFile(filepath.Join(folder, licence))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&all, "== %s\n\n%s\n", name, text)
		}
	}
	return all.Bytes(), nil
}

func zipped(files fs.FS) ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	err := errors.Join(archive.AddFS(files), archive.Close())
	return packed.Bytes(), err
}

func tarred(files fs.FS) ([]byte, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressor)
	err := errors.Join(archive.AddFS(files), archive.Close(), compressor.Close())
	return packed.Bytes(), err
}
