package phrase

import (
	"github.com/provan/provan/instances"
)

// Size says how much there is to plan: "5 items, 3 needs and 1 vehicle".
func Size(day *instances.Day) string {
	var counts []string
	add := func(n int, noun string) {
		if n > 0 {
			counts = append(counts, Count(n, noun))
		}
	}
	add(len(day.Items)-len(day.Trips), "item")
	add(len(day.Needs)-len(day.Trips), "need")
	add(len(day.Trips), "trip")
	add(len(day.Jobs), "job")
	return List(append(counts, Count(len(day.Vehicles), "vehicle")), "and")
}

// TravelSources says where the travel times come from, for each way of getting
// about that the day tells it of.
func TravelSources(day *instances.Day) []string {
	var sources []string
	for _, travel := range day.Travel {
		switch {
		case travel.Source == "":
		case len(day.Travel) > 1:
			sources = append(sources, travel.Source+" ("+travel.Name+")")
		default:
			sources = append(sources, travel.Source)
		}
	}
	return sources
}
