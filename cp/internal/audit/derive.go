package audit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

// A deriver builds a formula that has a model if any plan costs less than the target.
type deriver struct {
	day             *instances.Day
	weights         instances.Sum
	factors         []int64
	horizon, target int64
	pace            encode.Pace
	f               *encode.Formula
	ways            map[int]*ways // by vehicle
}

func newDeriver(ctx context.Context, day *instances.Day) (*deriver, error) {
	weights, factors, err := day.Flatten()
	if err != nil {
		return nil, fmt.Errorf("auditing: %w", err)
	}
	d := &deriver{day: day, weights: weights, factors: factors, horizon: int64(day.Horizon()), ways: map[int]*ways{}}
	d.pace = encode.Pace{Context: ctx, Patience: time.Second, Proceed: func(int64) bool { return ctx.Err() == nil }}
	return d, nil
}

// rebuild replays a proof in the given memory, and returns how many of its reasons hold.
func (d *deriver) rebuild(p *proof.Proof, bytes int64) (derived int, err error) {
	d.f = encode.New(d.day, encode.Options{Record: true})
	pace := encode.Pace{Proceed: func(work int64) bool { return d.f.Bytes() <= bytes && d.pace.Proceed(work) }}
	derived, err = d.replay(p, pace)
	if d.f.Bytes() > bytes {
		err = faultf("%s is missing, or too short to hold the clauses of this day and of the reasons given", proof.FormulaFile)
	}
	return derived, err
}

func (d *deriver) replay(p *proof.Proof, pace encode.Pace) (derived int, err error) {
	for made := 0; made < len(p.Extensions) || derived < len(p.Reasons); {
		switch {
		case !pace.Proceed(0):
			return derived, errors.New("stopped")
		case derived < len(p.Reasons) && p.Reasons[derived].After == made:
			if err := d.derive(p.Reasons[derived]); err != nil {
				return derived, faultf("reason %d does not hold on this day: %v", derived+1, err)
			}
			derived++
		case made == len(p.Extensions):
			return derived, faultf("reason %d is out of order", derived+1)
		default:
			if err := d.f.Replay(pace, p.Extensions[made]); err != nil {
				return derived, faultf("extension %d (%q) does not follow from this day: %v", made+1, p.Extensions[made].Kind, err)
			}
			made++
		}
	}
	return derived, nil
}

// derive adds a reason's clause, once it has seen that any plan with all of its
// chains and losses costs at least the target.
//
// A plan's cost is the base, its losses and its routes. A chain counts the price of
// its own windows and, unless it is WindowsOnly, what its vehicle's route costs to
// run. So the parts add up if no stop, choice or vehicle's running is counted twice.
func (d *deriver) derive(reason proof.Reason) error {
	if !d.f.Priced() {
		return errors.New("it comes before the items' prices, which give the base of every cost")
	}
	clause, lost, err := d.losses(reason)
	if err != nil {
		return err
	}
	short := impossible
	if d.target < impossible {
		short = min(d.target-d.f.Base()-lost, impossible)
	}
	stops, running := map[int]bool{}, map[int]bool{}
	for _, chain := range reason.Chains {
		if err := d.checkChain(chain, stops, running); err != nil {
			return err
		}
		clause = append(clause, d.broken(chain)...)
		if short > 0 {
			short -= d.leastCost(chain, short)
		}
	}
	if short > 0 {
		return errors.New("a plan could have its chains and losses, and still be cheaper")
	}
	d.f.Add(clause...)
	return nil
}

// losses returns literals that say that a reason's losses are not reached, and their sum.
func (d *deriver) losses(reason proof.Reason) (clause []encode.Lit, sum int64, err error) {
	if reason.Loss < 0 || reason.Loss > impossible || reason.Loss > 0 && len(reason.Losses) > 0 {
		return nil, 0, errors.New("its loss is out of range or counted twice")
	}
	clause, sum = []encode.Lit{-d.f.TotalLoss().AtLeast(reason.Loss)}, reason.Loss
	seen := map[int]bool{}
	for _, loss := range reason.Losses {
		if loss.Choice < 0 || loss.Choice >= len(d.f.Losses()) || seen[loss.Choice] || loss.Least < 0 || loss.Least > impossible-sum {
			return nil, 0, fmt.Errorf("the loss of choice %d is out of range or counted twice", loss.Choice)
		}
		seen[loss.Choice], sum = true, sum+loss.Least
		clause = append(clause, -d.f.Losses()[loss.Choice].AtLeast(loss.Least))
	}
	return clause, sum, nil
}

func (d *deriver) checkChain(chain proof.Chain, stops, running map[int]bool) error {
	v := chain.Vehicle
	if v < 0 || v >= len(d.day.Vehicles) || len(chain.Stops) == 0 || running[v] && !chain.WindowsOnly ||
		slices.ContainsFunc(chain.Tight, func(link int) bool { return link < 0 || link > len(chain.Stops) }) {
		return fmt.Errorf("a chain of vehicle %d is out of range or counted twice", v)
	}
	running[v] = running[v] || !chain.WindowsOnly
	for _, stop := range chain.Stops {
		if stop < 0 || stop >= len(d.f.Stops) || stops[stop] || d.f.On(stop, v) == encode.False {
			return fmt.Errorf("stop %d is out of range, counted twice or not open to vehicle %d", stop, v)
		}
		stops[stop] = true
	}
	return nil
}

// broken returns literals of which one is true in every plan that lacks the chain.
func (d *deriver) broken(chain proof.Chain) []encode.Lit {
	var lits []encode.Lit
	for i, stop := range chain.Stops {
		lits = append(lits, -d.f.On(stop, chain.Vehicle))
		if i > 0 {
			lits = append(lits, -d.f.Before(chain.Stops[i-1], stop))
		}
	}
	ends := slices.Concat([]int{encode.None}, chain.Stops, []int{encode.None})
	for _, link := range chain.Tight {
		lits = append(lits, d.f.Gap(chain.Vehicle, ends[link], ends[link+1]))
	}
	return lits
}
