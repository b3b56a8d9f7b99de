package cover

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/prove/labelling"
	"github.com/provan/provan/cp/internal/prove/simplex"
)

const (
	// noise is how far from a whole number a value may be and count as one.
	noise = 1e-6
	// roomy is an upper bound that no value reaches, since each is in a row of at most one.
	roomy = 2
)

// The master is the linear programme. Its rows are the requests, then the fleets,
// then the cuts. Nothing that it says is trusted.
type master struct {
	*model
	lp      simplex.LP
	proceed func(work int) bool
	columns []*column
	cuts    []set
	// fillers holds a variable for each request and fleet, so that there is always a
	// solution. It costs the penalty, unless it stands for a request that may be left out.
	fillers []*simplex.Column
	penalty float64
	// gives holds a variable for each request that lets its row be off by the leeway.
	gives  []*simplex.Column
	leeway float64
	limits *limits
}

func newMaster(m *model, proceed func(work int) bool) *master {
	master := &master{model: m, proceed: proceed}
	for range len(m.requests) + len(m.classes) + 1 {
		filler := &simplex.Column{Rows: []int32{master.lp.AddRow(1, 1)}, Upper: roomy}
		master.lp.Add(filler)
		master.fillers = append(master.fillers, filler)
	}
	for r := range m.requests {
		master.gives = append(master.gives, &simplex.Column{Rows: []int32{int32(r)}})
		master.lp.Add(master.gives[r])
	}
	return master
}

func (m *master) fleetRow(fleet int) int32 { return int32(len(m.requests) + fleet) }
func (m *master) cutRow(cut int) int32     { return int32(len(m.fillers) + cut) }

// limit sets the rows and the fillers to the limits. It leaves the routes alone.
func (m *master) limit(l *limits) {
	m.limits = l
	for r, skip := range m.skips {
		if m.fillers[r].Cost = float64(skip); l.must.Has(r) {
			m.fillers[r].Cost += m.penalty
		}
	}
	for fleet, used := range l.fleets {
		row := m.fleetRow(fleet)
		m.lp.SetRow(row, float64(used.least), float64(used.most))
		m.fillers[row].Cost, m.fillers[row].Upper = m.penalty+float64(m.dearestVehicle), float64(roomy*used.least)
	}
}

// load makes the given routes the only ones that may be used.
func (m *master) load(columns []*column) {
	for _, c := range m.columns {
		c.variable.Upper = 0
	}
	for _, c := range columns {
		m.add(c)
	}
	m.drop(func(c *column) bool { return c.variable.Upper == 0 })
}

func (m *master) add(c *column) {
	if c.variable != nil {
		c.variable.Upper = roomy
		return
	}
	rows := append(make([]int32, 0, c.Serves.Count()+4), m.fleetRow(c.class), m.fleetRow(len(m.classes)))
	for r := range c.Serves.All {
		rows = append(rows, int32(r))
	}
	for i, cut := range m.cuts {
		if cut.And(c.Serves).Count() > 1 {
			rows = append(rows, m.cutRow(i))
		}
	}
	c.variable = &simplex.Column{Rows: rows, Cost: float64(c.Cost), Upper: roomy}
	m.lp.Add(c.variable)
	m.columns = append(m.columns, c)
	m.proceed(300 + 3*len(m.cuts))
}

// drop removes the unwanted routes that are not in the basis.
func (m *master) drop(unwanted func(*column) bool) {
	gone := map[*simplex.Column]bool{}
	m.columns = slices.DeleteFunc(m.columns, func(c *column) bool {
		if c.variable.Basic() || !unwanted(c) {
			return false
		}
		gone[c.variable], c.variable = true, nil
		return true
	})
	m.lp.Drop(func(variable *simplex.Column) bool { return gone[variable] })
}

// best returns up to count of the routes that may be used, by their reduced costs.
func (m *master) best(count int) []*column {
	columns := filter(m.columns, func(c *column) bool { return c.variable.Upper > 0 })
	slices.SortStableFunc(columns, func(a, b *column) int { return cmp.Compare(a.variable.Reduced, b.variable.Reduced) })
	m.proceed(200 * len(columns))
	return columns[:min(count, len(columns))]
}

// size returns a number of routes that keeps the programme both quick and well stocked.
func (m *master) size() int { return 200 + 5*(len(m.fillers)+len(m.cuts)) }

// trim drops the least promising routes if there are too many.
func (m *master) trim() {
	if len(m.columns) > 2*m.size() {
		m.load(m.best(m.size()))
	}
}

func (m *master) solve() bool { return m.lp.Solve(100*m.size(), m.proceed) }

// used returns the routes of the solution.
func (m *master) used() []*column {
	return filter(m.columns, func(c *column) bool { return c.variable.Value > noise })
}

// cheats reports whether the solution pays the penalty.
func (m *master) cheats() bool {
	for row, filler := range m.fillers {
		if filler.Value > noise && (row >= len(m.requests) || m.limits.must.Has(row)) {
			return true
		}
	}
	return false
}

// raisePenalty reports whether there was room to.
func (m *master) raisePenalty() bool {
	if m.penalty >= labelling.Largest/2 {
		return false
	}
	m.penalty = min(4*m.penalty, labelling.Largest/2)
	m.limit(m.limits)
	return true
}

// duals returns the price of each row.
func (m *master) duals() []float64 {
	duals := make([]float64, len(m.fillers)+len(m.cuts))
	for row := range duals {
		duals[row] = m.lp.Dual(int32(row))
	}
	return duals
}
