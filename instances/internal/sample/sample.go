// Package sample helps the readers' tests: it edits a good file into a bad one,
// and compares what is said about that with what should be.
package sample

import (
	"errors"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
)

// Edit takes pairs of an old text and a new one, and replaces the first
// occurrence of each. An old text that is not there fails the test.
func Edit(t *testing.T, text string, pairs ...string) []byte {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the sample has no %s", pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return []byte(text)
}

// ExpectProblems requires err to list one problem for each wanted text, in
// order, each holding its text.
func ExpectProblems(t *testing.T, err error, wanted ...string) {
	t.Helper()
	problems, _ := errors.AsType[instances.Problems](err)
	same := len(problems) == len(wanted) && (err == nil) == (len(wanted) == 0)
	for i := 0; same && i < len(wanted); i++ {
		same = strings.Contains(problems[i].String(), wanted[i])
	}
	if !same {
		t.Errorf("got:\n%v\nwant:\n%s", err, strings.Join(wanted, "\n"))
	}
}
