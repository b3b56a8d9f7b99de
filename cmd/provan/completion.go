package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/provan/provan/instances/generate"
)

// scripts ask provan itself what may come next, so they never go out of date.
// Where it offers nothing, the shell offers file names.
var scripts = map[string]string{
	"bash": `_provan() {
	local IFS=$'\n'
	COMPREPLY=($("$1" __complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _provan provan
`,
	"zsh": `#compdef provan
_provan() {
	local -a offers
	offers=(${(f)"$($words[1] __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
	if (($#offers)); then compadd -a offers; else _files; fi
}
if [[ $funcstack[1] == _provan ]]; then _provan; else compdef _provan provan; fi
`,
	"fish": `function __provan_offers
	set -l current (commandline -ct)
	set -l words (commandline -opc) "$current"
	set -l offers (provan __complete $words[2..-1] 2>/dev/null)
	if set -q offers[1]
		printf '%s\n' $offers
	else
		__fish_complete_path "$current"
	end
end
complete -c provan -f -a '(__provan_offers)'
`,
}

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() command {
	return command{
		name: "completion", arguments: "SHELL",
		summary: "print a script that lets bash, zsh or fish complete commands",
		about:   "Put the line for your shell in ~/.bashrc, ~/.zshrc or fish's config.fish.",
		examples: []string{
			"source <(provan completion bash)", "source <(provan completion zsh)", "provan completion fish | source",
		},
		define: func(*pflag.FlagSet) action { return printScript },
	}
}

func printScript(_ context.Context, c *console, args []string) error {
	if err := among(args[0], shells); err != nil {
		return fmt.Errorf("there is no script for %q: %w", args[0], err)
	}
	_, err := io.WriteString(c.out, scripts[args[0]])
	return err
}

// complete prints the ways to finish the last of the words typed so far.
func complete(w io.Writer, typed []string) {
	last := len(typed) - 1
	for _, offer := range offers(typed[:last], strings.HasPrefix(typed[last], "-")) {
		if strings.HasPrefix(offer, typed[last]) {
			fmt.Fprintln(w, offer)
		}
	}
}

func offers(before []string, dashed bool) []string {
	if len(before) == 0 {
		return append(commandNames(), "--help", "--version")
	}
	cmd, err := findCommand(before[0])
	if err != nil {
		return nil
	}
	flags, _ := cmd.flags()
	name, isFlag := strings.CutPrefix(before[len(before)-1], "--")
	if flag := flags.Lookup(name); isFlag && flag != nil {
		if wanted, ok := flag.Value.(*value); ok {
			return wanted.choices
		}
	}
	if dashed {
		return append(flagNames(flags), "--help")
	}
	return map[string][]string{
		"help": append(commandNames(), "speed-ups"), "completion": shells, "generate": generate.Designs(),
	}[cmd.name]
}
