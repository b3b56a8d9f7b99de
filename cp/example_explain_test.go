package cp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
)

func ExampleExplain() {
	day, err := examples.Day("2012-choice")
	if err != nil {
		log.Fatal(err)
	}
	explanation, err := cp.Explain(context.Background(), day, "C3", cp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(explanation.Answer, "at the expense of", explanation.Losers)
	// Output: possible at the expense of [C2]
}

func ExampleReplan() {
	ctx := context.Background()
	day, err := examples.Day("thesis-appendix")
	if err != nil {
		log.Fatal(err)
	}
	morning, err := cp.Solve(ctx, day, cp.Options{})
	if err != nil {
		log.Fatal(err)
	}

	// Three hours in, the last donor asks to be visited an hour later.
	hour := instances.Time(60 * day.Units.Ticks)
	window := &day.Items[4].Visit.Windows[0]
	window.Open, window.Close = window.Open+hour, window.Close+hour
	resumed, err := cp.Replan(day, morning.Plan, 3*hour, cp.Pins{})
	if err != nil {
		log.Fatal(err)
	}
	noon, err := cp.Solve(ctx, resumed.Day, cp.Options{Start: resumed.Start})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(*morning.Cost, "then", *noon.Cost, noon.Status)
	// Output: 361.3 then 421.3 optimal
}

func ExampleTradeoffs() {
	day, err := examples.Day("thesis-appendix")
	if err != nil {
		log.Fatal(err)
	}
	front, err := cp.Tradeoffs(context.Background(), day, 4, cp.Options{Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	punctual := front.Plans[0]
	fmt.Println(len(front.Plans), "plans; the first has utility", punctual.Utility, "penalty", punctual.Penalty, "tour", punctual.Tour)
	// Output: 4 plans; the first has utility 128.7 penalty 0 tour 490
}
