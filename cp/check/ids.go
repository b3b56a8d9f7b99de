package check

import "github.com/provan/provan/instances"

// A directory finds the parts of a day by id.
type directory struct {
	items, needs, jobs, depots, vehicles index
}

func newDirectory(day *instances.Day) directory {
	return directory{
		items:    newIndex(len(day.Items), func(i int) string { return day.Items[i].ID }),
		needs:    newIndex(len(day.Needs), func(i int) string { return day.Needs[i].ID }),
		jobs:     newIndex(len(day.Jobs), func(i int) string { return day.Jobs[i].ID }),
		depots:   newIndex(len(day.Depots), func(i int) string { return day.Depots[i].ID }),
		vehicles: newIndex(len(day.Vehicles), func(i int) string { return day.Vehicles[i].ID }),
	}
}

// An index finds the position of an id in one list.
type index map[string]int

func newIndex(size int, id func(int) string) index {
	if size == 0 {
		return nil
	}
	positions := make(index, size)
	for i := range size {
		positions[id(i)] = i
	}
	return positions
}

func (x index) find(id string) int {
	if position, ok := x[id]; ok {
		return position
	}
	return none
}
