package cp_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances/examples"
)

func ExampleSolve() {
	day, err := examples.Day("thesis-appendix.json") // or files.ReadDay
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	result, err := cp.Solve(ctx, day, cp.Options{})
	cancel()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, *result.Cost, "with utility", day.Units.Points(result.Report.Totals.Utility))
	// Output: optimal 361.3 with utility 128.7
}

// A heuristic's plan is checked, and then measured against the optimum.
func ExampleCheck() {
	day, err := examples.Day("thesis-appendix.json")
	if err != nil {
		log.Fatal(err)
	}
	greedy, err := cp.Solve(context.Background(), day, cp.Options{Heuristic: cp.NearestNeighbour})
	if err != nil {
		log.Fatal(err)
	}
	report, err := cp.Check(day, greedy.Plan)
	if err != nil {
		log.Fatal(err)
	}
	best, err := cp.Solve(context.Background(), day, cp.Options{Start: greedy.Plan})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("valid:", report.Valid(), "best:", *greedy.Cost == *best.Cost)
	// Output: valid: true best: false
}

func ExampleAudit() {
	day, err := examples.Day("thesis-appendix.json")
	if err != nil {
		log.Fatal(err)
	}
	result, err := cp.Solve(context.Background(), day, cp.Options{Certify: true})
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "certificate")
	if err != nil {
		log.Fatal(err)
	}
	if err := result.Certificate.Write(dir); err != nil {
		log.Fatal(err)
	}
	verdict, err := cp.Audit(context.Background(), day, dir, cp.AuditOptions{})
	_ = os.RemoveAll(dir)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Holds, verdict.Status, *verdict.Cost)
	// Output: true optimal 361.3
}
