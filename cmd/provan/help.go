package main

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cp"
)

// version is set by the release build.
var version string

// describeVersion falls back on what Go recorded of the checkout.
func describeVersion() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(build.Main.Version, "v") {
		return build.Main.Version
	}
	return "v0.0.0-devel"
}

func helpCommand() command {
	return command{
		name: "help", arguments: "[COMMAND]",
		summary:  "show a command's flags and examples",
		about:    "In place of a command, speed-ups lists what --without can switch off.",
		examples: []string{"provan help solve", "provan help speed-ups"},
		define:   func(*pflag.FlagSet) action { return help },
	}
}

func help(_ context.Context, c *console, args []string) error {
	if len(args) == 0 {
		writeOverview(c.out)
		return nil
	}
	if args[0] == "speed-ups" {
		table := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
		for _, speedup := range cp.Speedups() {
			fmt.Fprintf(table, "%s\t%s\n", speedup.Name, speedup.About)
		}
		return table.Flush()
	}
	cmd, err := findCommand(args[0])
	if err == nil {
		cmd.writeHelp(c.out)
	}
	return err
}

func writeOverview(w io.Writer) {
	fmt.Fprint(w, `provan plans a day of pickups and deliveries, and proves that no plan is better.

Usage: provan COMMAND [flags], or provan --version

`)
	for _, cmd := range commands() {
		fmt.Fprintf(w, "  %-11s %s\n", cmd.name, cmd.summary)
	}
	fmt.Fprint(w, `
To begin:
  provan example day.xlsx
  provan solve day.xlsx --out plan.html

Exit status: 0 a plan was found or is valid; 1 there is none, it breaks a rule,
or a certificate does not hold; 2 bad input or usage.
`)
}

func (cmd command) usage() string {
	usage := "provan " + cmd.name + " " + cmd.arguments
	if flags, _ := cmd.flags(); flags.HasFlags() {
		usage += " [flags]"
	}
	return usage
}

func (cmd command) writeHelp(w io.Writer) {
	fmt.Fprintf(w, "Usage: %s\n\n%s.\n\n%s\n\nExamples:\n  %s\n", cmd.usage(),
		strings.ToUpper(cmd.summary[:1])+cmd.summary[1:], cmd.about, strings.Join(cmd.examples, "\n  "))
	if flags, _ := cmd.flags(); flags.HasFlags() {
		fmt.Fprintf(w, "\nFlags:\n%s", flags.FlagUsagesWrapped(80))
	}
}
