package route

import "github.com/provan/provan/cp/internal/problem"

// carry follows the load along a route. It returns the cost of the matches, or
// Infinity if the vehicle is overloaded, hands over what it has not got, or
// brings an item home.
func (r *Pricer) carry(vehicle *problem.Vehicle, steps []problem.Step) int64 {
	clear(r.load)
	if r.p.Rules.Has(problem.JobLoads) {
		for _, step := range steps {
			add(r.load, r.p.Nodes[step.Node].Unload, 1)
		}
	}
	total, valid := int64(0), !exceeds(r.load, vehicle.Capacity)
	for i := 0; valid && i < len(steps); i++ {
		cost, allowed := r.take(steps[i])
		total += cost
		valid = allowed && !exceeds(r.load, vehicle.Capacity)
	}
	for _, step := range steps {
		if r.aboard[step.Node] {
			r.aboard[step.Node], valid = false, false
		}
	}
	if !valid {
		return infinity
	}
	return total
}

// take changes the load for one step, and returns the cost of its match.
func (r *Pricer) take(step problem.Step) (cost int64, allowed bool) {
	node := &r.p.Nodes[step.Node]
	switch node.Kind {
	case problem.Pickup:
		r.aboard[step.Node] = true
		add(r.load, node.Load, 1)
		return 0, step.Item == step.Node
	case problem.Job:
		add(r.load, node.Unload, -1)
		add(r.load, node.Load, 1)
		return 0, true
	case problem.Break:
		return 0, !exceeds(r.load, node.Room)
	}
	if step.Item == none || !r.aboard[step.Item] {
		return 0, false
	}
	r.aboard[step.Item] = false
	add(r.load, r.p.Nodes[step.Item].Load, -1)
	if node.Kind == problem.Depot {
		return 0, r.p.Nodes[step.Item].Storable
	}
	return r.p.MatchCost(step.Item, step.Node)
}

func add(load, amounts []int64, sign int64) {
	for d, amount := range amounts {
		load[d] += sign * amount
	}
}

func exceeds(load, limit []int64) bool {
	for d, amount := range load {
		if amount > limit[d] {
			return true
		}
	}
	return false
}
