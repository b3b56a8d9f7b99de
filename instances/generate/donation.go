package generate

import (
	"fmt"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/policy"
)

// donation draws a day of hard windows and short supply, whose one aim is utility.
func (d *draw) donation() *instances.Day {
	const service, capacity, storage = 5, 15, 40
	nodes := d.take("nodes", &d.left.Nodes, 30, 2, mostRequests)
	d.shape = fmt.Sprintf("n%d", nodes)

	t := newTown(10, "volume", 10_000, instances.Sum{Utility: 1})
	depot := t.addPlace("depot", depotPoint)
	t.Depots = []instances.Depot{{ID: "depot", Visit: visit(depot, service), Storage: []instances.Load{storage}}}
	t.Vehicles = []instances.Vehicle{{ID: "van", Start: depot, End: depot, Closes: dayMinutes, Capacity: []instances.Load{capacity}}}
	home := func(id string) instances.Visit {
		at, length := visit(t.addPlace(id, d.point()), service), d.between(120, 240)
		at.Windows = window(d.between(0, dayMinutes-length), length)
		return at
	}
	items := nodes / 2
	for i := range items {
		item := instances.Item{ID: numbered("D", i), Kind: d.kind(), Load: []instances.Load{instances.Load(d.between(1, 5))}, Facts: d.itemFacts()}
		if i < (items+2)/4 {
			item.Visit, item.Stock, item.Optional = visit(depot, service), true, true
		} else {
			item.Visit = home(item.ID)
		}
		t.Items = append(t.Items, item)
	}
	for i := range nodes - items {
		id := numbered("C", i)
		t.Needs = append(t.Needs, instances.Need{ID: id, Kind: d.kind(), Visit: home(id), Optional: true, Facts: d.needFacts()})
	}
	day := t.withRoads()
	d.match(day)
	return day
}

func (d *draw) kind() string { return numbered("type ", d.random.IntN(8)) }

// atLevel draws one of three values, each in a different band of the 2012 policy.
func (d *draw) atLevel(values ...float64) float64 { return values[d.random.IntN(len(values))] }

func (d *draw) itemFacts() map[string]float64 {
	return map[string]float64{"age": d.atLevel(18, 12, 5)}
}

// needFacts makes half of the clients live alone, so that their age counts.
func (d *draw) needFacts() map[string]float64 {
	facts := map[string]float64{"income": d.atLevel(1400, 800, 400), "services": d.atLevel(8, 5, 1), "age": d.atLevel(65, 75, 85), "household": 1}
	if d.coin() {
		facts["household"] = d.atLevel(3, 6)
	}
	return facts
}

// match allows every pair of one kind, at the utility that the policy gives it.
func (d *draw) match(day *instances.Day) {
	day.Policy = policy.Preset("2012")
	for i, item := range day.Items {
		for j, need := range day.Needs {
			if item.Kind != need.Kind {
				continue
			}
			_, utility, err := day.Policy.Score(day, i, j)
			if err != nil {
				d.fail("%v", err)
				return
			}
			day.Matches = append(day.Matches, instances.Match{Item: i, Need: j, Utility: utility})
		}
	}
}
