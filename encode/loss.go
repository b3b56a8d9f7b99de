package encode

import (
	"errors"
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
)

// loss holds the part of a plan's cost that does not depend on its order: the
// utility of its matches, what it leaves out, and its vehicles' fixed costs. That
// part is base plus a loss, never negative, for each of a number of choices.
type loss struct {
	base    int64
	choices [][]Term
	ladders []Counter
	total   Counter
}

// Price splits the cost into a base and losses. It is called once.
//
// Each item has a price, or there are none. It is added to whatever becomes of
// the item, and taken off the base, so any prices leave every plan's cost as it
// is. Those of a cheapest matching make the base that matching's cost, which
// spares the solver from finding it by counting.
func (f *Formula) Price(prices []int64) error {
	weights, _, err := f.day.Flatten()
	if err != nil {
		return fmt.Errorf("pricing the formula: %w", err)
	}
	most := int64(1<<59) / int64(len(f.Stops)+1) // so that no sum overflows
	if f.Priced() || len(prices) != 0 && len(prices) != len(f.day.Items) ||
		slices.ContainsFunc(prices, func(price int64) bool { return price < 0 || price > most }) {
		return errors.New("the items' prices are repeated, incomplete or out of range")
	}
	f.note(Extension{Kind: priceExtension, Prices: prices})
	if len(prices) == 0 {
		prices = make([]int64, len(f.day.Items))
	}
	f.ladders = []Counter{}
	f.priceItems(prices)
	f.priceNeeds(weights, prices)
	for i, job := range f.day.Jobs {
		used := f.used[f.job(i)]
		f.choose(Term{used, 0}, Term{-used, f.missed(weights, job.Optional, job.Weight, 1)})
	}
	for v, vehicle := range f.day.Vehicles {
		f.choose(Term{f.active[v], weights.Running*int64(vehicle.Rates.Fixed) + weights.Vehicles*f.day.Units.Cost}, Term{-f.active[v], 0})
	}
	return nil
}

// priceItems charges for an item that no need gets.
func (f *Formula) priceItems(prices []int64) {
	for item, price := range prices {
		terms := []Term{{-f.used[item], price}}
		for depot := range f.day.Depots {
			terms = append(terms, Term{f.leftAt(item, depot), price})
		}
		f.base -= price
		f.choose(append(terms, Term{True, 0})...)
	}
}

func (f *Formula) priceNeeds(weights instances.Sum, prices []int64) {
	stops := slices.Repeat([]int64{1}, len(f.day.Needs))
	for _, trip := range f.day.Trips {
		stops[trip.Need] = 2
	}
	for i, need := range f.day.Needs {
		terms := []Term{{-f.used[f.need(i)], f.missed(weights, need.Optional, need.Weight, stops[i])}}
		for _, offer := range f.offers[i] {
			terms = append(terms, Term{offer.lit, prices[offer.item] - weights.Utility*int64(offer.utility)})
		}
		f.choose(terms...)
	}
}

func (f *Formula) missed(weights instances.Sum, optional bool, weight instances.Cost, stops int64) int64 {
	if !optional {
		return 0
	}
	return weights.Missed*int64(weight) + weights.MissedStops*f.day.Units.Cost*stops
}

// choose adds a choice, whose cost is that of its dearest true term. Some term is
// true in every plan, so the least of them moves to the base.
func (f *Formula) choose(terms ...Term) {
	terms = slices.DeleteFunc(terms, func(term Term) bool { return term.Lit == False })
	if len(terms) == 0 {
		return
	}
	least := slices.MinFunc(terms, func(a, b Term) int { return byWeight(a, b.Weight) }).Weight
	f.base += least
	for i := range terms {
		terms[i].Weight -= least
	}
	if ladder := f.Largest(terms); len(ladder.steps) > 0 {
		f.choices, f.ladders = append(f.choices, terms), append(f.ladders, ladder)
	}
}

// Priced reports whether [Formula.Price] has been called. Until then the base means nothing.
func (f *Formula) Priced() bool { return f.ladders != nil }

// Base returns what every plan costs before its losses and its routes.
func (f *Formula) Base() int64 { return f.base }

// Losses returns the counter of each choice's loss.
func (f *Formula) Losses() []Counter { return f.ladders }

// Lost returns the loss of a choice in the last model.
func (f *Formula) Lost(choice int) int64 {
	lost := int64(0)
	for _, term := range f.choices[choice] {
		if f.Value(term.Lit) {
			lost = max(lost, term.Weight)
		}
	}
	return lost
}

// SumLosses builds a new counter of all the losses together. See [Solver.Sum].
func (f *Formula) SumLosses(ceiling int64, levels int) {
	f.note(Extension{Kind: sumExtension, Ceiling: ceiling, Levels: levels})
	f.total = f.Sum(f.ladders, ceiling, levels)
}

// TotalLoss returns the latest such counter, which at first counts nothing.
func (f *Formula) TotalLoss() Counter { return f.total }
