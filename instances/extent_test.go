package instances_test

import (
	"testing"

	"github.com/provan/provan/instances"
)

// Provers rule out whatever ends after the horizon. In each row one thing alone takes
// time, so the only plan ends too late for a horizon that forgets it.
func TestTheHorizonLeavesTimeForEverything(t *testing.T) {
	const ends instances.Time = 100
	for name, change := range map[string]func(*instances.Day){
		"legs": func(d *instances.Day) {
			d.Travel[0].Times = [][]instances.Time{{0, ends / 2}, {ends / 2, 0}}
		},
		"work": func(d *instances.Day) { d.Jobs[0].Visit.Setup, d.Jobs[0].Visit.Service = ends/2, ends/2 },
		"type": func(d *instances.Day) {
			d.Jobs[0].Visit.WorkByType = map[string]instances.Work{"lorry": {Service: ends}}
		},
		"window": func(d *instances.Day) { d.Jobs[0].Visit.Windows = []instances.Window{{Open: ends, Close: ends}} },
		"pin":    func(d *instances.Day) { d.Jobs[0].Visit.Pin = &instances.Pin{Start: new(ends)} },
		"now":    func(d *instances.Day) { d.Now = new(ends) },
		"shift":  func(d *instances.Day) { d.Vehicles[0].Opens = ends },
		"breaks": func(d *instances.Day) {
			d.Vehicles[0].Breaks = []instances.Break{{Length: 20, Windows: []instances.Window{{Open: ends - 50, Close: ends}}}, {Length: 30}}
		},
	} {
		day := &instances.Day{
			Travel: []instances.Travel{{Times: [][]instances.Time{{0, 0}, {0, 0}}}},
			Jobs:   []instances.Job{{Visit: instances.Visit{Place: 1}}}, Vehicles: []instances.Vehicle{{Type: "lorry", Closes: instances.Never}},
		}
		if change(day); day.Horizon() < ends {
			t.Errorf("%s: the horizon is %d, and the plan ends at %d", name, day.Horizon(), ends)
		}
	}
}
