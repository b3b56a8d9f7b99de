package workbook

import (
	"cmp"
	"errors"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
)

// visit adds the columns that every stop has. Its note comes last on a sheet,
// and is added by note.
func (f *form) visit(v *document.Visit) {
	f.add(column{name: "Name", key: "name", rank: usual, width: 18, aliases: also("contact", "full name"), help: "Whom the driver asks for."}, text(&v.Name))
	f.add(column{name: "Phone", key: "phone", rank: usual, width: 16, aliases: also("telephone", "tel", "mobile", "phone number"), help: "Shown on the driver's sheet."}, text(&v.Phone))
	f.add(column{name: "Address", key: "address", rank: usual, width: 42, help: "Shown on the driver's sheet. It is not looked up: give the position too."}, text(&v.Address))
	f.location(&v.Place)
	f.windows(&v.Windows)
	f.add(column{
		name: "Service time", key: "service", rank: usual, width: 12, aliases: also("service", "duration", "stop time"),
		help: "How long the stop takes, like 15 or 1 h 30 min.",
	}, measured(f.time(), &v.Service))
	f.add(column{
		name: "Set-up time", key: "setup", aliases: also("setup"),
		help: "Time for parking and the like, which is skipped if the vehicle is already there.",
	}, measured(f.time(), &v.Setup))
	f.workByType(&v.WorkByType)
	f.add(column{name: "Finish inside", key: "finish_inside", help: "Yes if the work must also end by the close of the window."}, yesNo(&v.FinishInside))
	f.add(column{name: "Skills", key: "skills", aliases: also("skill"), help: "What the vehicle must have, like: tail lift, two people"}, f.skills(&v.Skills))
	f.pin(&v.Pin)
}

func (f *form) note(v *document.Visit) {
	f.add(column{name: "Note", key: "note", rank: optional, width: 38, aliases: also("notes"), help: "Anything that the driver should know."}, text(&v.Note))
}

func (f *form) location(location *document.Location) {
	f.position("place", &location.Position)
	f.add(column{name: "Place", key: "place", help: "A depot, or a row of the sheet Places or Travel, instead of a position."}, f.reference(placeNoun, &location.ID))
	f.finish(func() error {
		if location.ID != "" && location.Position != (document.Position{}) {
			return errors.New("this row has both a Place and a position. Keep one")
		}
		return nil
	})
}

func (f *form) position(key string, p *document.Position) {
	var pasted, apart document.Position
	pasted.Lat, pasted.Lon = p.Lat, p.Lon
	f.add(column{
		name: "Position", key: key, rank: usual, width: 18, aliases: also("coordinates", "location", "lat lon", "lat long", "lat lng", "latitude longitude", "GPS"),
		help: "Latitude and longitude, like 38.4192, 27.1287. Right-click the spot on a map, copy them, and paste them here.",
	}, bound(&pasted, cell.Typed, readPosition, writePosition))
	f.add(column{name: "Latitude", key: key, aliases: also("lat")}, degrees(&apart.Lat, 'n', 's'))
	f.add(column{name: "Longitude", key: key, aliases: also("lon", "lng", "long")}, degrees(&apart.Lon, 'e', 'w'))
	f.add(column{name: "X", key: key, help: "With Y, a position on a plane."}, number(&p.X))
	f.add(column{name: "Y", key: key, help: "With X, a position on a plane."}, number(&p.Y))
	f.finish(func() error {
		either := cmp.Or(pasted, apart)
		if p.Lat, p.Lon = either.Lat, either.Lon; apart != (document.Position{}) && apart != either {
			return errors.New("the Position differs from the Latitude and Longitude. Keep one")
		}
		return nil
	})
}

func readPosition(e entry) (document.Position, error) {
	latitude, longitude, err := e.Position()
	return document.Position{Lat: document.Decimal(latitude), Lon: document.Decimal(longitude)}, err
}

func writePosition(p document.Position) cell.Cell {
	if !p.Lat.Given() {
		return cell.Cell{}
	}
	return cell.OfText(p.Lat.String() + ", " + p.Lon.String())
}

func degrees(part *document.Number, positive, negative byte) value {
	return bound(part, cell.Numeric, func(e entry) (document.Number, error) {
		degrees, err := e.Degrees(positive, negative)
		return document.Decimal(degrees), err
	}, cell.OfFigure)
}

func (f *form) pin(part **document.Pin) {
	var pin document.Pin
	if *part != nil {
		pin = **part
	}
	pinned := *part != nil
	f.add(column{name: "Pinned", key: "pin", aliases: also("pin"), help: "Yes if every plan must make this stop."}, yesNo(&pinned))
	f.add(column{name: "Pinned vehicle", key: "pin.vehicle", aliases: also("pin vehicle"), help: "The vehicle that must make this stop."}, f.reference(vehicleNoun, &pin.Vehicle))
	f.add(column{name: "Pinned start", key: "pin.start", aliases: also("pin start", "pinned time"), help: "The time at which this stop must start."}, f.clock(&pin.Start))
	f.finish(func() error {
		if pinned || pin != (document.Pin{}) {
			*part = &pin
		}
		return nil
	})
}

func (f *form) workByType(part *map[string]document.Work) {
	add := func(name string, of func(*document.Work) *document.Number) {
		f.add(column{name: name, key: "work_by_type", help: "Replaces the stop's own for the type of vehicle in brackets."}, value{
			holds: cell.Numeric, several: true, qualifiers: f.types, vet: namedInBrackets,
			read: func(e entry) (err error) {
				vehicleType := f.unify(typeNoun, e.qualifier)
				work := (*part)[vehicleType]
				*of(&work), err = f.time().Read(e.Cell, "", e.style)
				put(part, vehicleType, work)
				return err
			},
			write: func(vehicleType string) cell.Cell { return cell.OfFigure(*of(new((*part)[vehicleType]))) },
		})
	}
	add("Service for type", func(w *document.Work) *document.Number { return &w.Service })
	add("Set-up for type", func(w *document.Work) *document.Number { return &w.Setup })
}

func namedInBrackets(qualifier string) error {
	if qualifier == "" {
		return errors.New("this heading needs a name in brackets after it. Add one")
	}
	return nil
}

func put[T any](m *map[string]T, key string, entry T) {
	if *m == nil {
		*m = map[string]T{}
	}
	(*m)[key] = entry
}
