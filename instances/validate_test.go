package instances_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	. "github.com/provan/provan/instances" //nolint:revive // the tables would double in width
	"github.com/provan/provan/instances/files"
	"github.com/provan/provan/instances/internal/sample"
)

// everyRule returns a valid day that has some of everything.
func everyRule(t *testing.T) *Day {
	t.Helper()
	day, err := files.ReadDay(t.Context(), "files/testdata/json.day.json", files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func TestValidateNamesEachFault(t *testing.T) {
	done := func(kind StopKind, id string, items ...string) func(*Day) {
		return func(d *Day) {
			d.Vehicles[0].Done = append(d.Vehicles[0].Done, Stop{Kind: kind, ID: id, Items: items, Start: new(Time)})
		}
	}
	for want, damage := range map[string]func(*Day){
		"each unit must have":                             func(d *Day) { d.Units.Load = 0 },
		"must be a multiple of the ticks":                 func(d *Day) { d.Units.Ticks = 7 },
		"must each lie within a day":                      func(d *Day) { d.Units.ClockAtZero = -1 },
		"the day has no objective":                        func(d *Day) { d.Objective = nil },
		"objective rank 2: a weight is negative":          func(d *Day) { d.Objective[1].Tour = -1 },
		"objective rank 1: its divisor":                   func(d *Day) { d.Objective[0].Divisor = 0 },
		"the time now is negative":                        func(d *Day) { *d.Now = -1 },
		`dimension "volume": another dimension`:           func(d *Day) { d.Dimensions[1] = "volume" },
		`place "north": its position is not a pair`:       func(d *Day) { d.Places[1].Position.X = math.NaN() },
		"is not on the Earth":                             func(d *Day) { d.Places[1].Position.Y = 91 },
		"the times have 2 rows for 3 places":              func(d *Day) { d.Travel[0].Times = d.Travel[0].Times[:2] },
		"row 2 of the costs has 0 entries":                func(d *Day) { d.Travel[0].Costs[1] = nil },
		"row 2 of the times must have 0":                  func(d *Day) { d.Travel[0].Times[1][1] = 1 },
		"row 2, column 1 of the times is negative":        func(d *Day) { d.Travel[0].Times[1][0] = -2 },
		"row 2, column 1 of the distances is over":        func(d *Day) { d.Travel[0].Distances[1][0] = MaxSteps + 1 },
		`vehicle "bike-1": another vehicle`:               func(d *Day) { d.Vehicles[2].ID = "bike-1" },
		"vehicle 3: it has no id":                         func(d *Day) { d.Vehicles[2].ID = "" },
		"its set of travel times is number 3":             func(d *Day) { d.Vehicles[0].Travel = 2 },
		"the place of its end is number 4":                func(d *Day) { d.Vehicles[0].End = 3 },
		"its shift ends before it starts":                 func(d *Day) { d.Vehicles[0].Opens = d.Vehicles[0].Closes + 1 },
		"its capacity has 1 figures":                      func(d *Day) { d.Vehicles[0].Capacity = []Load{1} },
		"its limit on stops is negative":                  func(d *Day) { *d.Vehicles[0].Limits.Stops = -1 },
		"one of its rates is negative":                    func(d *Day) { d.Vehicles[0].Rates.Waiting = -1 },
		`two of its breaks have the id "tea"`:             func(d *Day) { d.Vehicles[0].Breaks = slices.Repeat(d.Vehicles[0].Breaks, 2) },
		`item "lamp": its load is negative`:               func(d *Day) { d.Items[1].Load[0] = -1 },
		`item "sofa": its service time is negative`:       func(d *Day) { d.Items[0].Visit.WorkByType["lift"] = Work{Service: -1} },
		`job "letter": its place is number 0`:             func(d *Day) { d.Jobs[0].Visit.Place = Nowhere },
		"a hard end of a window has a price":              func(d *Day) { d.Needs[0].Visit.Windows[0].SoftClose = false },
		"the end of a window is over the limit":           func(d *Day) { d.Needs[0].Visit.Windows[0].Close = Never - 1 },
		"there are 201 windows":                           func(d *Day) { d.Jobs[0].Visit.Windows = make([]Window, 201) },
		`it is pinned to vehicle "lorry"`:                 func(d *Day) { d.Needs[0].Visit.Pin.Vehicle = "lorry" },
		"a depot cannot be pinned":                        func(d *Day) { d.Depots[0].Visit.Pin = new(Pin) },
		"match 1: its need is number 10":                  func(d *Day) { d.Matches[0].Need = 9 },
		"are matched twice":                               func(d *Day) { d.Matches[1] = d.Matches[0] },
		"its utility is over the limit":                   func(d *Day) { d.Matches[1].Utility = math.MinInt64 },
		"a trip keeps both to itself":                     func(d *Day) { d.Matches[1].Item = d.Trips[0].Item },
		`its item "ride" must be optional`:                func(d *Day) { d.Items[d.Trips[0].Item].Optional = false },
		"has no start":                                    func(d *Day) { d.Vehicles[0].Done[0].Start = nil },
		"is done twice":                                   done(PickupStop, "sofa", "sofa"),
		"is not in the day":                               done(JobStop, "parcel"),
		"is of no known kind":                             done("nap", "tea"),
		"must be the next of the vehicle's breaks":        done(BreakStop, "lunch"),
		"unloads cot, which is not aboard":                done(DeliveryStop, "Demir", "cot"),
		"which does not match that need":                  done(DeliveryStop, "Demir", "sofa"),
		"must list the items that were left":              done(DepotStop, "store"),
		"there are 5001 places":                           func(d *Day) { d.Places, d.Travel = make([]Place, MaxPlaces+1), nil },
		"the costs of this day could add up to more than": func(d *Day) { d.Vehicles[0].Rates.Driving = MaxCost },
		"the costs of this day could pass 10^18":          func(d *Day) { d.Objective[1].Running = MaxCost },
	} {
		day := everyRule(t)
		damage(day)
		sample.ExpectProblems(t, day.Validate(), want)
	}
}

// No plan of this day pays any of these prices, but a solver would still multiply
// each by its weight, and the product does not fit.
func TestAPriceThatCannotBePaidMustStillFit(t *testing.T) {
	for name, price := range map[string]func(*Day){
		"early":    func(d *Day) { d.Jobs[0].Visit.Windows = []Window{{SoftOpen: true, EarlyPrice: 1e15}} },
		"late":     func(d *Day) { d.Jobs[0].Visit.Windows = []Window{{SoftClose: true, LatePrice: 1e15}} },
		"distance": func(d *Day) { d.Vehicles[0].Rates.Distance = 1e15 },
		"driving":  func(d *Day) { d.Vehicles[0].Rates.Driving = 1e15 },
		"work":     func(d *Day) { d.Vehicles[0].Rates.Work = 1e15 },
		"waiting":  func(d *Day) { d.Vehicles[0].Rates.Waiting = 1e15 },
	} {
		t.Run(name, func(t *testing.T) {
			day := &Day{
				Units: Units{Ticks: 1, Distance: 1, Load: 1, Cost: 1}, Places: []Place{{}}, Travel: []Travel{{Times: [][]Time{{0}}}},
				Jobs: []Job{{ID: "job"}}, Vehicles: []Vehicle{{ID: "van"}}, Objective: []Sum{{Penalty: 1e4, Running: 1e4, Divisor: 1}},
			}
			sample.ExpectProblems(t, day.Validate())
			price(day)
			sample.ExpectProblems(t, day.Validate(), "could pass 10^18")
		})
	}
}

func TestACloneSharesOnlyTheMatrices(t *testing.T) {
	day := everyRule(t)
	clone := day.Clone()
	if !reflect.DeepEqual(clone, day) {
		t.Fatal("the clone differs")
	}
	for i := range clone.Travel {
		clone.Travel[i] = Travel{}
	}
	if wipe(reflect.ValueOf(clone)); !reflect.DeepEqual(day, everyRule(t)) {
		t.Error("wiping the clone changed the day")
	}
}

// wipe zeroes everything that can be reached from a value.
func wipe(value reflect.Value) {
	switch value.Kind() {
	case reflect.Pointer:
		wipe(value.Elem())
	case reflect.Slice:
		for i := range value.Len() {
			wipe(value.Index(i))
		}
	case reflect.Struct:
		for i := range value.NumField() {
			wipe(value.Field(i))
		}
	case reflect.Map:
		value.Clear()
	}
	if value.CanSet() {
		value.SetZero()
	}
}

func TestNewWeightsAreExactAndLeaveTheOthersTheirWorth(t *testing.T) {
	day, err := everyRule(t).WithWeights(0.1, 0, 0.25)
	if want := (Sum{Utility: 2, Tour: 5, Running: 20, Vehicles: 200, Divisor: 20}); err != nil || day.Objective[1] != want {
		t.Fatalf("got %+v, %v", day, err)
	}
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1), 1e300, 1e-300} {
		_, err := day.WithWeights(1, bad, 1)
		sample.ExpectProblems(t, err, "weights: ")
	}
}

func TestTimesAsPeopleReadThem(t *testing.T) {
	minutes, seconds := Units{Ticks: 2, Seconds: 60, ClockAtZero: 8 * 3600}, Units{Ticks: 1, Seconds: 1}
	for want, got := range map[string]string{
		"09:45": minutes.Clock(210), "08:00:30": minutes.Clock(1), "01:00 +1d": minutes.Clock(2040), "never": minutes.Clock(Never),
		"2020-09-18 08:00": seconds.Clock(1600416000), "0.33": Units{Ticks: 3}.Clock(1),
		"7.5 min": minutes.Span(15), "45 s": seconds.Span(45), "2 min 5 s": seconds.Span(125), "-2 min": seconds.Span(-120),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
