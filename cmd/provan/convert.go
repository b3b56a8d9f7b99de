package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

func convertCommand() command {
	return command{
		name: "convert", arguments: "DAY OUT",
		summary: "write a day in another format",
		about: `OUT may end in .json or .xlsx, have no extension for a folder of CSV files, or
be - to print JSON. Every plan costs the same in the new file as in the old.`,
		examples: []string{"provan convert day.xlsx day.json"},
		define: func(flags *pflag.FlagSet) action {
			reading := defineReading(flags)
			return func(ctx context.Context, c *console, args []string) error {
				if err := newGuard(args[0]).claimFile(args[1]); err != nil {
					return err
				}
				day, err := reading.day(ctx, c, args[0])
				if err != nil {
					return err
				}
				return c.writeDay(args[1], day)
			}
		},
	}
}

// writeDay saves a day, or prints it as JSON if the path is "-".
func (c *console) writeDay(path string, day *instances.Day) error {
	if path == "-" {
		return files.EncodeDay(c.out, day)
	}
	if err := files.WriteDay(path, day); err != nil {
		return err
	}
	c.tell("Wrote %s.", path)
	return nil
}
