package instances

import "strings"

// A Problem is one thing wrong with an input.
type Problem struct {
	// Where is a file with a line, a JSON path, or a sheet with a row and column.
	Where string
	// Message says what is wrong and how to mend it.
	Message string
}

// String returns the problem as one line.
func (p Problem) String() string {
	if p.Where == "" {
		return p.Message
	}
	return p.Where + ": " + p.Message
}

// Problems is the error for bad input. It lists everything that was found.
type Problems []Problem

// Error returns the problems, one to a line.
func (p Problems) Error() string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = problem.String()
	}
	return strings.Join(lines, "\n")
}
