package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A day is a file to solve, with what is known of its answer.
type day struct {
	name, path string
	known      *reference // nil if nothing is
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// days gathers the days that the paths and the flags choose.
func (b *bench) days(ctx context.Context, paths []string) ([]day, error) {
	for _, words := range b.generate {
		folder, err := b.draw(ctx, words, b.seeds)
		if err != nil {
			return nil, err
		}
		paths = append(paths, folder)
	}
	var all, kept []day
	for _, path := range paths {
		found, err := findDays(path, b.weightsText())
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	all = slices.DeleteFunc(all, func(d day) bool { return b.match != nil && !b.match.MatchString(d.name) })
	for i := 0; i < len(all); i += b.every {
		kept = append(kept, all[i])
	}
	if len(kept) == 0 {
		return nil, errors.New("no day is chosen. Name a folder of days, or add --generate, and see that --match fits")
	}
	return kept, nil
}

// draw generates days into a new folder. The thesis's go in its own format, which
// is the one that the peer reads.
func (b *bench) draw(ctx context.Context, words string, seeds int) (string, error) {
	folder, err := os.MkdirTemp(b.scratch, "days")
	if err != nil {
		return "", err
	}
	name := "{day}.json"
	if strings.HasPrefix(words, "thesis") {
		name = "{day}.txt"
	}
	args := append([]string{"generate", "--count", strconv.Itoa(seeds), "--out", filepath.Join(folder, name)}, strings.Fields(words)...)
	_, err = execute(ctx, b.program, args...)
	return folder, err
}

// findDays lists the days that one path stands for.
func findDays(path, weights string) ([]day, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	folder, isTable := path, filepath.Ext(path) == ".csv"
	if !info.IsDir() {
		folder = filepath.Dir(path)
	}
	tables := filesIn(folder, ".csv")
	if isTable {
		tables = []string{path}
	}
	known, err := readReferences(tables, weights)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() && !isTable {
		return []day{{stem(path), path, known[stem(path)]}}, nil
	}
	var days []day
	for _, file := range filesIn(folder, ".txt", ".json", ".xlsx") {
		if value, listed := known[stem(file)]; listed || !isTable {
			days = append(days, day{stem(file), file, value})
		}
	}
	if isTable && len(days) != len(known) {
		return nil, fmt.Errorf("%s lists %d days, but %d lie beside it", path, len(known), len(days))
	}
	return days, nil
}

// filesIn lists, in order, a folder's files that have one of the extensions.
func filesIn(folder string, extensions ...string) (paths []string) {
	entries, _ := os.ReadDir(folder) // callers complain of finding nothing
	for _, entry := range entries {
		if !entry.IsDir() && slices.Contains(extensions, filepath.Ext(entry.Name())) {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}
