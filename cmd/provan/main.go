// Provan plans a day of pickups and deliveries, and proves that no better plan
// exists. Run "provan help" for its commands; docs/commands.md is the manual.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	_ "github.com/provan/provan/cmd/internal/heap" // readies memory for a short run
)

func main() {
	// The first Ctrl-C asks for the best answer so far. A second ends the process.
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restore)
	os.Exit(int(run(ctx, &console{out: os.Stdout, err: os.Stderr}, os.Args[1:])))
}
