package obstacle

import (
	"fmt"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
)

// A Fitter asks what stands between one plan and the stops that it leaves out.
// Unlike a [Screen], it says nothing of other plans.
type Fitter struct {
	p       *problem.Problem
	pricer  *route.Pricer
	routes  problem.Routes
	proceed func(steps int) bool
	spent   bool
	// takers holds the node that has each item for good, or None.
	takers []int
}

// NewFitter returns a fitter for a valid plan, which works for as long as proceed allows.
func NewFitter(p *problem.Problem, routes problem.Routes, proceed func(steps int) bool) *Fitter {
	f := &Fitter{p: p, pricer: route.NewPricer(p), routes: routes, proceed: proceed}
	f.takers = slices.Repeat([]int{problem.None}, len(p.Day.Items))
	for _, step := range slices.Concat(routes...) {
		if node := &p.Nodes[step.Node]; node.Kind == problem.Delivery || node.Kind == problem.Depot && node.Done {
			f.takers[step.Item] = step.Node
		}
	}
	return f
}

// Taken says who has the items that a need could get, if they have all gone.
func (f *Fitter) Taken(n int) *Obstacle {
	var gone []string
	for _, option := range f.p.Nodes[n].Options {
		taker := f.takers[option.Node]
		if taker == problem.None {
			return nil
		}
		gone = append(gone, fmt.Sprintf("%s to %s", f.p.ID(option.Node, 0), f.p.ID(taker, 0)))
	}
	if len(gone) == 0 {
		return nil
	}
	return &Obstacle{"taken", "every item that it could get goes elsewhere: " + List(gone)}
}

// Fit adds a need or a job to the plan where that costs least, and then the rest
// of its group. The other stops keep their order. It returns nil if it finds no
// place, and whether it was allowed to look everywhere.
func (f *Fitter) Fit(n int) (routes problem.Routes, finished bool) {
	nodes := []int{n}
	if group := f.p.Nodes[n].Group; group != problem.None {
		nodes = f.p.Groups[group]
	}
	routes = f.routes
	for _, n := range nodes {
		if routes = f.fitOne(routes, n); routes == nil {
			break
		}
	}
	if routes == nil || f.spent || f.pricer.Plan(routes) == problem.Infinity {
		return nil, !f.spent
	}
	return routes, true
}

func (f *Fitter) fitOne(routes problem.Routes, n int) (best problem.Routes) {
	least := problem.Infinity
	for v := 0; v < len(routes) && !f.spent; v++ {
		before := f.pricer.Route(v, routes[v])
		f.eachWay(routes, v, n, func(steps []problem.Step) {
			if cost := f.pricer.Route(v, steps); cost < problem.Infinity && cost-before < least {
				least, best = cost-before, slices.Clone(routes)
				best[v] = slices.Clone(steps)
			}
		})
	}
	return best
}

// eachWay lists the routes of a vehicle with one more stop. A need gets an item
// that is not collected, or one that this vehicle takes to a depot.
func (f *Fitter) eachWay(routes problem.Routes, v, n int, try func([]problem.Step)) {
	base := routes[v]
	if len(base) == 0 {
		for _, pause := range f.p.Vehicles[v].Breaks {
			base = append(slices.Clip(base), problem.Step{Node: pause, Item: problem.None})
		}
	}
	if f.p.Nodes[n].Kind == problem.Job {
		f.insert(base, 0, []problem.Step{{Node: n, Item: problem.None}}, try)
	}
	for _, option := range f.p.Nodes[n].Options {
		item := option.Node
		pickup, delivery := problem.Step{Node: item, Item: item}, problem.Step{Node: n, Item: item}
		stored := slices.IndexFunc(base, func(s problem.Step) bool { return s.Item == item && f.p.Nodes[s.Node].Kind == problem.Depot })
		switch {
		case f.spent:
			return
		case stored >= 0:
			f.insert(slices.Delete(slices.Clone(base), stored, stored+1), slices.Index(base, pickup)+1, []problem.Step{delivery}, try)
		case !slices.ContainsFunc(routes, func(steps []problem.Step) bool { return slices.Contains(steps, pickup) }):
			f.insert(base, 0, []problem.Step{pickup, delivery}, try)
		}
	}
}

// insert lists each way to put more steps into a route, in their order, from a position on.
func (f *Fitter) insert(steps []problem.Step, from int, more []problem.Step, try func([]problem.Step)) {
	if len(more) == 0 {
		if f.spent = !f.proceed(len(steps)); !f.spent {
			try(steps)
		}
		return
	}
	longer := make([]problem.Step, len(steps)+1)
	for at := from; at <= len(steps) && !f.spent; at++ {
		copy(longer, steps[:at])
		longer[at] = more[0]
		copy(longer[at+1:], steps[at:])
		f.insert(longer, at+1, more[1:], try)
	}
}
