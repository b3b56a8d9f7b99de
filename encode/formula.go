package encode

import (
	"slices"

	"github.com/provan/provan/instances"
)

// None stands for no stop, vehicle or depot, and for the start or end of a route.
const None = -1

// A Formula states a day's rules other than those of time. Every valid plan gives
// a model of it, once like vehicles have swapped routes; the comment on each group
// of clauses says how. The reverse need not hold until it has been extended.
//
// Each literal means just what its accessor says. The order covers every stop,
// made or not, on all vehicles: sort them by start, then by vehicle and place on
// the route, and let a stop that is not made start as its first window opens.
type Formula struct {
	*Solver
	// Stops holds the day's items, needs and jobs in their order; then each
	// vehicle's breaks and done depot stops; then the slots opened so far.
	Stops []Stop
	// Log lists the extensions made so far, if the clauses are recorded.
	Log []Extension

	day *instances.Day
	// used is indexed by stop, on by stop and vehicle, and active by vehicle.
	used   []Lit
	on     [][]Lit
	active []Lit
	// earlier[j][i], for i < j, says that i comes before j. The first ordered
	// stops have their clauses of transitivity.
	earlier [][]Lit
	ordered int
	// lastDone holds the last done stop of each vehicle, or None.
	lastDone []int

	// ends lists where each item may be handed over, and stored says at which
	// depot it is left, done stops aside.
	ends   [][]end
	stored [][]Lit
	// offers lists the matches of each need.
	offers [][]offer
	bays   []bay

	gaps  map[[3]int]Lit
	holds []*hold
	loss
}

// A Stop is something that a route may hold.
type Stop struct {
	Kind instances.StopKind
	// Index is the position in the day's list of that kind, or in the vehicle's breaks.
	Index int
	// Vehicle is the only one that may make the stop, or None.
	Vehicle int
	// Done is the position among that vehicle's done stops, or None.
	Done int
}

// Options say how to build a formula.
type Options struct {
	// Record keeps the clauses and the extensions.
	Record bool
	// Waive leaves it open whether each required stop is made, so that a caller can
	// assume [Formula.Used] for some. Done stops stay required.
	Waive bool
}

// New builds the formula of a valid day, all but the clauses of [Formula.Order].
func New(day *instances.Day, options Options) *Formula {
	f := &Formula{Solver: NewSolver(options.Record), day: day, gaps: map[[3]int]Lit{}}
	f.listStops()
	f.placeStops(f.required(options.Waive))
	f.orderByWindows()
	f.match()
	f.orderOwnStops()
	f.breakSymmetry()
	f.addBays()
	return f
}

// Used says that a stop is made.
func (f *Formula) Used(stop int) Lit { return f.used[stop] }

// On says that a vehicle makes a stop.
func (f *Formula) On(stop, vehicle int) Lit { return f.on[stop][vehicle] }

// Before says that one stop comes before another.
func (f *Formula) Before(first, second int) Lit {
	switch {
	case first < second:
		return f.earlier[second][first]
	case first > second:
		return -f.earlier[first][second]
	default:
		return False
	}
}

func (f *Formula) need(index int) int { return len(f.day.Items) + index }
func (f *Formula) job(index int) int  { return f.need(len(f.day.Needs)) + index }

// visits counts the stops that are items, needs or jobs.
func (f *Formula) visits() int { return f.job(len(f.day.Jobs)) }

// visit returns nil for a break.
func (f *Formula) visit(stop Stop) *instances.Visit {
	switch stop.Kind {
	case instances.PickupStop:
		return &f.day.Items[stop.Index].Visit
	case instances.DeliveryStop:
		return &f.day.Needs[stop.Index].Visit
	case instances.JobStop:
		return &f.day.Jobs[stop.Index].Visit
	case instances.DepotStop:
		return &f.day.Depots[stop.Index].Visit
	default:
		return nil
	}
}

// Route returns the stops that the last model gives to a vehicle, in order. It
// uses the memory of the given slice.
func (f *Formula) Route(vehicle int, stops []int) []int {
	stops = stops[:0]
	for stop := range f.Stops {
		if f.Value(f.on[stop][vehicle]) {
			stops = append(stops, stop)
		}
	}
	slices.SortFunc(stops, func(a, b int) int {
		if f.Value(f.Before(a, b)) {
			return -1
		}
		return 1
	})
	return stops
}
