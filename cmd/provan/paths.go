package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// dayMark, in the name of an output, stands for the name of its day.
const dayMark = "{day}"

// nameFor fills in dayMark with the name of a day's file, less its extension.
func nameFor(pattern, dayPath string) string {
	base := filepath.Base(absolute(dayPath))
	return strings.ReplaceAll(pattern, dayMark, strings.TrimSuffix(base, filepath.Ext(base)))
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// A guard refuses, before any work is done, an output that would replace an
// input or another output, or that has no folder to go in.
type guard struct {
	inputs []os.FileInfo
	taken  map[string]bool
}

func newGuard(inputs ...string) *guard {
	g := &guard{taken: map[string]bool{}}
	for _, path := range inputs {
		if info, err := os.Stat(path); err == nil { // a missing input is for its reader to report
			g.inputs = append(g.inputs, info)
		}
	}
	return g
}

func (g *guard) isInput(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(g.inputs, func(input os.FileInfo) bool { return os.SameFile(info, input) })
}

// claim reserves the name of an output.
func (g *guard) claim(path string) error {
	if g.isInput(path) {
		return fmt.Errorf("%s is an input, and would be lost. Give the output another name", path)
	}
	full := absolute(path)
	if target, err := filepath.EvalSymlinks(full); err == nil {
		full = target
	}
	if extension(full) == ".csv" && g.isInput(filepath.Dir(full)) {
		return fmt.Errorf("%s would become part of the day, which is that folder's CSV files. Put it in another folder", path)
	}
	if g.taken[full] {
		return fmt.Errorf("%s would be written twice. Give each output its own name; %s in a name stands for the day's", path, dayMark)
	}
	g.taken[full] = true
	return nil
}

// claimFile is like claim for an output whose folder must be there already.
func (g *guard) claimFile(path string) error {
	if folder := filepath.Dir(filepath.Clean(path)); !exists(folder) {
		return fmt.Errorf("cannot write %s: there is no folder %s. Make it first", path, folder)
	}
	return g.claim(path)
}
