package exhaustive

import "github.com/provan/provan/instances"

// A set has a bit for each of a day's items, then its needs, then its jobs.
type set uint64

const (
	mostVisits = 64
	mostDepots = 4
)

func itemBit(item int) set                     { return 1 << item }
func needBit(day *instances.Day, need int) set { return 1 << (len(day.Items) + need) }
func jobBit(day *instances.Day, job int) set   { return needBit(day, len(day.Needs)+job) }

// A share is all that the rules on a whole plan need to know of one route: what
// is required, pinned or in a group, and what takes up storage.
type share struct {
	visits set
	// pinned holds the needs that get an item pinned to them.
	pinned set
	// stored holds the items left at each depot.
	stored [mostDepots]set
}

func requiredVisits(day *instances.Day) (required set) {
	if len(day.Items)+len(day.Needs)+len(day.Jobs) > mostVisits || len(day.Depots) > mostDepots {
		panic("exhaustive: the day is far too large to try every plan")
	}
	for i := range day.Items {
		if !day.Items[i].Optional {
			required |= itemBit(i)
		}
	}
	for i := range day.Needs {
		if !day.Needs[i].Optional {
			required |= needBit(day, i)
		}
	}
	for i := range day.Jobs {
		if !day.Jobs[i].Optional {
			required |= jobBit(day, i)
		}
	}
	return required
}
