package workbook

import (
	"fmt"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
)

func bindVehicle(f *form, v *document.Vehicle) {
	f.ownID(vehicleNoun, &v.ID, usual)
	f.add(column{name: "Name", key: "name", rank: usual, width: 18, aliases: also("driver"), help: "What people call the vehicle or its driver."}, text(&v.Name))
	f.add(column{name: "Type", key: "type", help: "Chooses among a stop's times for types of vehicle."}, f.word(typeNoun, &v.Type))
	f.add(column{name: "Count", key: "count", rank: optional, help: "How many are alike. Empty means 1, and 0 leaves this one out today."}, count(&v.Count))
	f.room(column{name: "Capacity", key: "capacity", rank: usual, help: "The most that it holds. Empty means no limit. For a second kind of load, add a column like Capacity (kg)."}, &v.Capacity)
	f.add(column{name: "From", key: "shift.from", rank: usual, aliases: also("shift from", "shift start"), help: "The earliest time to leave, like 09:00."}, f.clock(&v.Shift.From))
	f.add(column{name: "To", key: "shift.to", rank: usual, aliases: also("shift to", "shift end", "until"), help: "The latest time to be back. Empty means no limit."}, f.clock(&v.Shift.To))
	f.add(column{name: "Start", key: "start", rank: optional, width: 18, help: "A depot, a place, a position, or anywhere. Empty means the first depot."}, f.terminus(&v.Start, &v.StartAnywhere))
	f.add(column{name: "End", key: "end", rank: optional, width: 18, help: "A depot, a place, a position, or anywhere. Empty means back at the start."}, f.terminus(&v.End, &v.EndAnywhere))
	f.add(column{name: "Skills", key: "skills", rank: optional, width: 16, aliases: also("skill"), help: "What it has, like: tail lift, two people"}, f.skills(&v.Skills))
	f.add(column{name: "Mode", key: "travel", help: "A row of the sheet Modes. Empty means the first."}, f.reference(modeNoun, &v.Travel))
	f.limits(&v.Limits)
	f.rates(&v.Rates)
}

func (f *form) limits(l *document.Limits) {
	f.add(column{name: "Longest duty", key: "limits.duty", rank: optional, width: 13, aliases: also("max duty", "duty"), help: "The most time from leaving to returning."}, measured(f.time(), &l.Duty))
	f.add(column{name: "Longest driving", key: "limits.driving", aliases: also("max driving"), help: "The most time at the wheel."}, measured(f.time(), &l.Driving))
	f.add(column{name: "Longest distance", key: "limits.distance", aliases: also("max distance"), help: "The longest route."}, measured(f.distance(), &l.Distance))
	f.add(column{name: "Most stops", key: "limits.stops", aliases: also("max stops"), help: "Breaks are not counted."}, count(&l.Stops))
}

func (f *form) rates(r *document.Rates) {
	const help = "Part of the running cost, which counts if the sheet Objective gives it a weight."
	f.add(column{name: "Fixed cost", key: "rates.fixed", help: help}, number(&r.Fixed))
	f.add(column{name: "Distance cost", key: "rates.distance", rank: usual, width: 14, help: "Give every vehicle one, such as 1, or a needless detour costs it nothing. " + help}, rate(f.distance(), &r.Distance))
	f.add(column{name: "Driving cost", key: "rates.driving", help: help}, rate(f.time(), &r.Driving))
	f.add(column{name: "Work cost", key: "rates.work", help: help}, rate(f.time(), &r.Work))
	f.add(column{name: "Waiting cost", key: "rates.waiting", help: help}, rate(f.time(), &r.Waiting))
}

const anywhere = "anywhere"

// terminus is where a route starts or ends.
func (t *terms) terminus(location *document.Location, open *bool) value {
	return value{
		read: func(e entry) (err error) {
			id, known := t.known(placeNoun).Find(e.Text)
			position, notPosition := readPosition(e)
			_, notClock := e.Clock()
			switch {
			case cell.Lower(e.Text) == anywhere:
				*open = true
			case !known && notPosition == nil:
				location.Position = position
			case !known && notClock == nil && strings.Contains(e.Text, ":"):
				return fmt.Errorf("%s is a time, and this column is for a place. Put the shift under From and To", e.Quote())
			default:
				location.ID = id
			}
			return nil
		},
		write: func(string) cell.Cell {
			switch t.keep(placeNoun, location.ID); {
			case *open:
				return cell.OfText(anywhere)
			case cell.Lower(location.ID) == anywhere:
				t.cannotWrite("a route cannot start or end at a place called %q", location.ID)
			case location.ID != "":
				return cell.OfText(location.ID)
			}
			return writePosition(location.Position)
		},
	}
}

// owned is a record that belongs to a vehicle.
type owned[T any] struct {
	vehicle string
	record  T
}

func bindBreak(f *form, row *owned[document.Break]) {
	pause := &row.record
	f.add(column{name: "Vehicle", key: "vehicle", rank: usual, width: 12, help: "The ID of a vehicle. Empty means every vehicle."}, f.reference(vehicleNoun, &row.vehicle))
	f.ownID(stopNoun, &pause.ID, optional)
	f.add(column{name: "Name", key: "name", rank: optional, width: 14, help: "Like: Lunch"}, text(&pause.Name))
	f.add(column{name: "Length", key: "length", rank: required, aliases: also("duration"), help: "How long it lasts."}, measured(f.time(), &pause.Length))
	f.windows(&pause.Windows)
	f.room(column{name: "Max load", key: "max_load", help: "The most that may be aboard during the break."}, &pause.MaxLoad)
}

func bindDone(f *form, row *owned[document.Stop]) {
	stop := &row.record
	f.add(column{name: "Vehicle", key: "vehicle", rank: usual, width: 12, help: "The ID of a vehicle. It may be empty if there is only one."}, f.reference(vehicleNoun, &row.vehicle))
	f.add(column{name: "Stop", key: "kind", rank: required, width: 11, aliases: also("kind"), help: "What happened there."}, oneOf(&stop.Kind, "pickup", "delivery", "depot", "job", "break"))
	f.add(column{name: "ID", key: "id", rank: required, width: 10, help: "The ID of the item, need, depot, job or break."}, f.name(stopNoun, &stop.ID, func(text string) string {
		of := map[string]noun{"pickup": itemNoun, "depot": placeNoun}[stop.Kind]
		if of == "" {
			of = stopNoun
		}
		id, _ := f.known(of).Find(text)
		return id
	}))
	f.add(column{name: "Items", key: "items", rank: usual, width: 14, aliases: also("item"), help: "The IDs of what was handed over or unloaded."}, bound(&stop.Items, cell.Typed,
		func(e entry) (document.Several[string], error) { return f.known(itemNoun).FindAll(e.List()), nil },
		func(items document.Several[string]) cell.Cell { return cell.OfList(items) }))
	f.add(column{name: "Start", key: "start", rank: required, help: "When the stop began."}, f.clock(&stop.Start))
}

func bindMode(f *form, travel *document.Travel) {
	f.add(column{name: "Mode", key: "name", rank: required, width: 14, aliases: also("name", "ID"), help: "A way of getting about, like van or bicycle."}, f.id(modeNoun, &travel.Name))
	f.travel(travel)
}

func (f *form) travel(travel *document.Travel) {
	speed := bound(&travel.Speed, cell.Numeric, func(e entry) (document.Number, error) { return e.Without("km/h").Figure(e.style) }, cell.OfFigure)
	speed.vet = func(unit string) error {
		if unit != "" && cell.Fold(unit) != "kmh" {
			return fmt.Errorf("a speed cannot be in %q. Give it in km/h", unit)
		}
		return nil
	}
	f.add(column{name: "Speed", key: "speed", rank: usual, help: "In km/h along a straight line, so well under the speed on the road. Not used with a sheet Travel or a road server."}, speed)
	f.add(column{name: "Travel source", key: "source", width: 30, aliases: also("source"), help: "Where the times on the sheet Travel come from."}, text(&travel.Source))
}
