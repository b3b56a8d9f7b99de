package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/generate"
)

func generateCommand() command {
	return command{
		name: "generate", arguments: "[DESIGN]",
		summary: "draw days at random, for experiments",
		about: `The same design, sizes and seed always give the same day. The designs are:

  thesis     one van, as in the 2014 thesis (the default)
  donation   one van, with stock and more needs than items
  senior     volunteer drivers and the rides that they may give
  mixed      shipments for a fleet of unlike vehicles
  direct     full loads from factories to distribution centres`,
		examples: []string{
			"provan generate --clients 5 --donors 10 --seed 7 --out day.txt",
			"provan generate senior --requests 30 --count 10 --out '{day}.json'",
		},
		define: defineGenerate,
	}
}

type generator struct {
	options generate.Options
	count   int
	out     string
}

func defineGenerate(flags *pflag.FlagSet) action {
	g := &generator{}
	o := &g.options
	flags.VarP(parsed(&g.out, "FILE", "-", parseName), "out", "o", "a .json or .xlsx file, .txt for the thesis's format, or - to print JSON; {day} stands for the day's name")
	flags.Var(parsed(&o.Seed, "N", "1", parseSeed), "seed", "seed of the first day")
	flags.Var(count(&g.count, "1", 100_000), "count", "how many days, each from the next seed")
	size := func(target *int, name, usage string) { flags.Var(count(target, "", instances.MaxStops), name, usage) }
	size(&o.Clients, "clients", "thesis: clients (default 5)")
	size(&o.Donors, "donors", "thesis: donors (default: two more than clients)")
	size(&o.ClientWindows, "client-windows", "thesis: 1 for 3 hours, 2 for 6 hours, 3 for mixed lengths (default 1)")
	size(&o.DonorWindows, "donor-windows", "thesis: 1 for 2 hours, 2 for 3 hours (default 1)")
	size(&o.Nodes, "nodes", "donation: items and needs together (default 30)")
	size(&o.Requests, "requests", "senior, mixed: rides or shipments (default 20); direct: tasks (default 250)")
	size(&o.Vehicles, "vehicles", "senior: drivers (default 5); mixed, direct: vehicles (default: enough)")
	size(&o.Factories, "factories", "direct: factories (default 1)")
	size(&o.Centres, "centres", "direct: distribution centres (default 1)")
	return g.run
}

func (g *generator) run(ctx context.Context, c *console, args []string) error {
	design := append(args, "thesis")[0]
	if g.count > 1 && !strings.Contains(g.out, dayMark) {
		return fmt.Errorf("several days need a file each. Add --out '%s.json'", dayMark)
	}
	if extension(g.out) == ".txt" && design != "thesis" {
		return errors.New("only the design thesis can be written as .txt. End the name in .json or .xlsx")
	}
	for range g.count {
		if ctx.Err() != nil {
			return errors.New(whyStopped(ctx))
		}
		if err := g.write(c, design); err != nil {
			return err
		}
		g.options.Seed++
	}
	return nil
}

func (g *generator) write(c *console, design string) error {
	day, err := generate.Day(design, g.options)
	if err != nil {
		return err
	}
	path := strings.ReplaceAll(g.out, dayMark, day.Name)
	if extension(path) != ".txt" {
		return c.writeDay(path, day)
	}
	return c.writeFile(path, func(w io.Writer) error {
		text, err := generate.ThesisText(g.options)
		if err == nil {
			_, err = io.WriteString(w, text)
		}
		return err
	})
}
