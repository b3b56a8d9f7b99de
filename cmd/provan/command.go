package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/pflag"
)

// A command is one subcommand. Its help and its completions are made from this.
type command struct {
	name string
	// arguments are as in the usage line, where brackets mark an optional one
	// and "..." one that repeats. They decide how many are accepted.
	arguments      string
	summary, about string
	examples       []string
	// define adds the command's flags, and returns what to do once they are parsed.
	define func(*pflag.FlagSet) action
}

type action func(ctx context.Context, c *console, args []string) error

// commands lists the subcommands in the order that help shows them.
func commands() []command {
	return []command{
		solveCommand(), checkCommand(), explainCommand(), replanCommand(), tradeoffsCommand(),
		exampleCommand(), convertCommand(), generateCommand(), encodeCommand(), auditCommand(),
		completionCommand(), helpCommand(),
	}
}

func commandNames() (names []string) {
	for _, cmd := range commands() {
		names = append(names, cmd.name)
	}
	return names
}

// run carries out a command line.
func run(ctx context.Context, c *console, args []string) status {
	return c.attempt(func() error {
		switch {
		case len(args) == 0:
			writeOverview(c.err)
			return badInput
		case args[0] == "--help" || args[0] == "-h":
			args = append([]string{"help"}, args[1:]...)
		case args[0] == "--version" || args[0] == "version":
			_, err := fmt.Fprintln(c.out, "provan", describeVersion())
			return err
		case args[0] == "__complete" && len(args) > 1:
			complete(c.out, args[1:])
			return nil
		}
		chosen, err := findCommand(args[0])
		if err != nil {
			return err
		}
		return chosen.run(ctx, c, args[1:])
	})
}

func findCommand(name string) (command, error) {
	for _, cmd := range commands() {
		if cmd.name == name {
			return cmd, nil
		}
	}
	hint := suggest(name, append(commandNames(), "--version", "--help"))
	if hint == "" && strings.HasPrefix(name, "-") {
		hint = " Flags go after the command."
	} else if hint == "" && exists(name) {
		hint = fmt.Sprintf(" To plan that day, run `provan solve %s`.", name)
	}
	return command{}, fmt.Errorf("there is no command %q.%s `provan help` lists the commands", name, hint)
}

func (cmd command) flags() (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.Usage = func() {}
	return flags, cmd.define(flags)
}

func (cmd command) run(ctx context.Context, c *console, args []string) error {
	flags, act := cmd.flags()
	err := flags.Parse(args)
	if errors.Is(err, pflag.ErrHelp) {
		cmd.writeHelp(c.out)
		return nil
	}
	if err == nil {
		err = cmd.countArguments(flags.Args())
	}
	if err != nil {
		return fmt.Errorf("%s\nUsage: %s. See `provan help %s`", rephrase(err, flags), cmd.usage(), cmd.name)
	}
	return act(ctx, c, flags.Args())
}

func (cmd command) countArguments(args []string) error {
	names := strings.Fields(cmd.arguments)
	if len(args) < len(names) && !strings.HasPrefix(names[len(args)], "[") {
		return fmt.Errorf("%s is missing", strings.TrimSuffix(names[len(args)], "..."))
	}
	if len(args) > len(names) && !strings.HasSuffix(cmd.arguments, "...") {
		return fmt.Errorf("%q is one argument too many", args[len(names)])
	}
	return nil
}

// rephrase puts pflag's errors into a sentence that says how to mend them.
func rephrase(err error, flags *pflag.FlagSet) string {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Sprintf("--%s %q: %v.", invalid.GetFlag().Name, invalid.GetValue(), invalid.Unwrap())
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err.Error() + "."
	}
	typed := "--" + unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		typed = "-" + letters
	}
	return fmt.Sprintf("there is no flag %s.%s", typed, suggest(typed, flagNames(flags)))
}

func flagNames(flags *pflag.FlagSet) (names []string) {
	flags.VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
	return names
}

// suggest asks whether the nearest of the words was meant, if one is near.
func suggest(typed string, words []string) string {
	typed = strings.ToLower(strings.TrimLeft(typed, "-"))
	nearest, least := "", min(3, len(typed)/2+1)
	for _, word := range words {
		bare := strings.TrimLeft(word, "-")
		distance := levenshtein.ComputeDistance(typed, bare)
		if len(typed) > 2 && strings.HasPrefix(bare, typed) {
			distance = min(distance, 1)
		}
		if distance < least {
			nearest, least = word, distance
		}
	}
	if nearest == "" {
		return ""
	}
	return " Did you mean " + nearest + "?"
}
