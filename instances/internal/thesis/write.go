package thesis

import (
	"fmt"
	"strings"
)

// Text returns the file as [Read] reads it.
func (f *File) Text() string {
	text := new(strings.Builder)
	fmt.Fprintln(text, len(f.Clients), len(f.Donors), f.Capacity, f.Hours)
	fmt.Fprintln(text, f.Width, f.Height, f.Depot.X, f.Depot.Y, len(Types), levels)
	for _, c := range f.Clients {
		fmt.Fprintln(text, c.ID, c.X, c.Y, c.Opens, c.Closes, c.Type, c.Income, c.Household, c.Age, c.Services)
	}
	for _, d := range f.Donors {
		fmt.Fprintln(text, d.ID, d.X, d.Y, d.Opens, d.Closes, d.Type, d.Volume, d.Age, d.Minutes)
	}
	return text.String()
}
