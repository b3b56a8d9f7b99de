package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/instances"
)

// A status is how the process ends. As an error, it says that all there is to
// say has been printed.
type status int

const (
	success  status = iota // a plan was found, or is valid
	refusal                // there is no plan, it breaks a rule, or a certificate does not hold
	badInput               // the input or the command line is at fault
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// A console is where results go, and where everything else does.
type console struct {
	out, err io.Writer
}

// attempt does a piece of work and reports how it failed, so that a batch can
// go on. Even a panic becomes a message.
func (c *console) attempt(work func() error) (outcome status) {
	defer func() {
		if fault := recover(); fault != nil {
			c.tell("provan: internal fault: %v. Please report it, with the command and its files.", fault)
			outcome = badInput
		}
	}()
	err := work()
	if err == nil {
		return success
	}
	if known, ok := errors.AsType[status](err); ok {
		return known
	}
	if problems, ok := errors.AsType[instances.Problems](err); ok {
		for _, problem := range problems {
			c.tell("%s", problem)
		}
		return badInput
	}
	for line := range strings.SplitSeq("provan: "+phrase.Sentence(err.Error()), "\n") {
		c.tell("%s", line)
	}
	return badInput
}

// tell writes a line that is not a result.
func (c *console) tell(format string, args ...any) {
	fmt.Fprintln(c.err, phrase.Printable(fmt.Sprintf(format, args...)))
}

func (c *console) warn(problem instances.Problem) { c.tell("Warning: %s", problem) }
