package report

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/instances"
)

// A figure is a map, drawn once for a wide page and once for a phone: shrinking
// one drawing would shrink its labels too.
type figure struct {
	Drawings []*drawing
	Sketched bool
	// Drivers is the key to the colours, and Keys that to the shapes.
	Drivers []driver
	Keys    []key
}

type key struct {
	badge
	Meaning string
}

// A site is something to mark on a map.
type site struct {
	place, colour int
	shape         instances.StopKind
	// first and last number the stops, made one after another, that it stands for.
	first, last int
	name, tip   string
}

// unservedShape marks a visit that the plan does not make.
const unservedShape = "unserved"

func drawFigure(day *instances.Day, routes []route, omissions []omission) *figure {
	if len(routes) == 0 {
		return nil
	}
	sites := sitesOf(day, routes, omissions)
	places := map[int]bool{}
	for _, s := range sites {
		places[s.place] = true
	}
	g := survey(day, slices.Sorted(maps.Keys(places)))
	f := &figure{Sketched: g.sketched, Keys: keysTo(sites)}
	for _, size := range []frame{{"wide", 940, 520, 70}, {"narrow", 340, 420, 26}} {
		f.Drawings = append(f.Drawings, draw(size, g, routes, sites))
	}
	if len(routes) > 1 {
		for _, r := range routes {
			f.Drivers = append(f.Drivers, r.driver)
		}
	}
	return f
}

// tangled reports whether routes have too many stops to number on one map. Each
// then gets a map of its own.
func tangled(routes []route) bool {
	const most = 40
	stops := 0
	for _, r := range routes {
		stops += len(r.stops)
	}
	return len(routes) > 1 && stops > most
}

// sitesOf lists the sites in the order in which they get room for their labels.
func sitesOf(day *instances.Day, routes []route, omissions []omission) []site {
	var sites []site
	for _, r := range routes {
		for _, place := range []int{r.vehicle.Start, r.vehicle.End} {
			if place != instances.Nowhere && !slices.ContainsFunc(sites, func(s site) bool { return s.place == place }) {
				name := terminus(day, place).Name
				sites = append(sites, site{place: place, shape: terminusShape, name: name, tip: name})
			}
		}
	}
	for _, r := range routes {
		sites = append(sites, r.sites(day)...)
	}
	for _, left := range omissions {
		sites = append(sites, site{place: left.place, shape: unservedShape, name: left.who, tip: left.who + ": not served"})
	}
	return sites
}

// sites gives stops of one kind, made one after another at one place, one mark.
func (r *route) sites(day *instances.Day) []site {
	var sites []site
	for _, s := range r.stops {
		if s.visit == nil {
			continue
		}
		tip := fmt.Sprintf("%s %s, %s: %s", day.Units.Clock(s.Start), r.Name, s.who, phrase.Action(day, s.Stop))
		if n := len(sites) - 1; n >= 0 && sites[n].place == s.Place && sites[n].shape == s.Kind {
			sites[n].last, sites[n].tip = s.Number, sites[n].tip+"\n"+tip
			continue
		}
		sites = append(sites, site{s.Place, r.Colour, s.Kind, s.Number, s.Number, s.who, tip})
	}
	return sites
}

// text is what is written in the site's mark.
func (s site) text() string {
	switch {
	case s.shape == unservedShape:
		return "×"
	case s.shape == terminusShape:
		return ""
	case s.first == s.last:
		return strconv.Itoa(s.first)
	}
	return fmt.Sprintf("%d–%d", s.first, s.last)
}

func keysTo(sites []site) []key {
	return slices.DeleteFunc([]key{
		{badge{Shape: terminusShape}, "start or finish"},
		{badge{Shape: instances.PickupStop}, "collect"},
		{badge{Shape: instances.DeliveryStop}, "deliver"},
		{badge{Shape: instances.DepotStop}, "unload at a depot"},
		{badge{Shape: instances.JobStop}, "job"},
		{badge{Shape: unservedShape}, "not served"},
	}, func(k key) bool {
		return !slices.ContainsFunc(sites, func(s site) bool { return s.shape == k.Shape })
	})
}
