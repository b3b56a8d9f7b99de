package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"
)

// usualRace is drawn if no days are named: three small sizes and three large.
var usualRace = []string{
	"thesis --clients 3 --donors 5", "thesis --clients 5 --donors 7", "thesis --clients 7 --donors 7",
	"thesis --clients 5 --donors 10", "thesis --clients 10 --donors 15", "thesis --clients 15 --donors 25",
}

// A contest races provan against CP-SAT on days in the thesis's format.
type contest struct {
	*bench
	models []string
	warmUp int
	folder string
}

func defineVersus(b *bench, flags *pflag.FlagSet) func(context.Context, []string) error {
	c := &contest{bench: b}
	flags.StringSliceVar(&c.models, "models", []string{"order", "circuit", "both"}, "CP-SAT's formulations to try; it is credited with its best on each day")
	flags.IntVar(&c.warmUp, "warm-up", 5, "small days that CP-SAT solves first, untimed")
	flags.StringVar(&c.folder, "out", "versus", "`folder` for provan.csv, cpsat.csv and proved.svg")
	return c.run
}

func (c *contest) run(ctx context.Context, paths []string) error {
	if len(paths) == 0 && len(c.generate) == 0 {
		c.generate = usualRace
	}
	days, err := c.days(ctx, paths)
	if err != nil {
		return err
	}
	if len(c.models) == 0 || slices.ContainsFunc(c.models, func(m string) bool { return m != "order" && m != "circuit" && m != "both" }) {
		return errors.New("--models takes order, circuit or both, with commas between")
	}
	if err := os.MkdirAll(c.folder, 0o777); err != nil {
		return err
	}
	theirs, err := c.peerRecords(ctx, days)
	if err != nil {
		return err
	}
	ours := c.measureAll(ctx, days, "")
	if ctx.Err() != nil {
		return ctx.Err()
	}
	crossCheck(ours, theirs)
	c.report(ours, theirs)
	return errors.Join(c.save(ours, theirs), c.listFaults(ours))
}

// peerRecords keeps, for each day, the best that any formulation did.
func (c *contest) peerRecords(ctx context.Context, days []day) ([]record, error) {
	script, err := installPeer(ctx)
	if err != nil {
		return nil, err
	}
	folder, err := c.draw(ctx, "thesis --clients 3 --donors 5 --seed 1000", c.warmUp)
	if err != nil {
		return nil, err
	}
	records := make([]record, len(days))
	for _, model := range c.models {
		fmt.Fprintf(c.out, "CP-SAT, formulation %q, on %d days...\n", model, len(days))
		answers, err := c.runPeer(ctx, script, model, filesIn(folder, ".txt"), days)
		if err != nil {
			return nil, err
		}
		for i, found := range answers {
			if records[i].name == "" || outdoes(&found, &records[i].answer) {
				records[i] = record{day: days[i], answer: found, wall: math.NaN(), megabytes: math.NaN()}
			}
		}
	}
	return records, nil
}

// outdoes prefers a proof, then a quicker proof, then a cheaper plan.
func outdoes(a, b *answer) bool {
	switch {
	case a.proved() && b.proved():
		return a.Seconds < b.Seconds
	case a.proved() || b.proved():
		return a.proved()
	}
	return a.Cost != nil && (b.Cost == nil || *a.Cost < *b.Cost-exact)
}

// crossCheck treats each of the peer's plans as a reference.
func crossCheck(ours, theirs []record) {
	for i, peer := range theirs {
		if peer.Cost == nil || ours[i].fault != "" {
			continue
		}
		known := reference{cost: *peer.Cost, tolerance: exact, proved: peer.proved()}
		if fault := known.contradiction(&ours[i].answer); fault != "" {
			ours[i].fault = "against CP-SAT: " + fault
		}
	}
}

// speedRatio is the geometric mean of the peer's solving time over ours, on the
// days that either proved. An open day counts as the time limit, which flatters
// whoever left it open.
func speedRatio(ours, theirs []record, limit float64) (ratio float64, days int) {
	seconds := func(r *record) float64 {
		if r.proved() {
			return max(r.Seconds, 1e-6)
		}
		return limit
	}
	var logs sample
	for i := range ours {
		if ours[i].proved() || theirs[i].proved() {
			logs = append(logs, math.Log(seconds(&theirs[i])/seconds(&ours[i])))
		}
	}
	return math.Exp(logs.mean()), len(logs)
}

func (c *contest) report(ours, theirs []record) {
	c.summarise(ours)
	peer := c.tally(theirs)
	fmt.Fprintf(c.out, "CP-SAT (%s, a WebAssembly build): %d with a plan, %d proved; median %.0f ms.\n", peerPackage, peer.planned, peer.proved, peer.solving.median())
	if ratio, days := speedRatio(ours, theirs, c.limit.Seconds()); days > 0 {
		fmt.Fprintf(c.out, "CP-SAT's solving time over provan's: %.1f (geometric mean of the %d days that either proved; an open day counts as the limit).\n", ratio, days)
	}
	for i, peer := range theirs {
		if outdoes(&peer.answer, &ours[i].answer) {
			fmt.Fprintf(c.out, "provan loses on %s: CP-SAT is %s at %s after %.3f s.\n", peer.name, peer.Status, figure(peer.Cost), peer.Seconds)
		}
	}
}

func (c *contest) save(ours, theirs []record) error {
	picture := plot(len(ours), c.limit.Seconds(), newCurve("provan", "#0b6e4f", ours), newCurve("CP-SAT (WebAssembly)", "#c2410c", theirs))
	return errors.Join(
		writeRecords(filepath.Join(c.folder, "provan.csv"), ours),
		writeRecords(filepath.Join(c.folder, "cpsat.csv"), theirs),
		os.WriteFile(filepath.Join(c.folder, "proved.svg"), []byte(picture), 0o666),
	)
}
