package files

import (
	"io"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/roads"
)

// EncodeDay writes a day in provan's own JSON. Reading it back gives a day in
// which every plan costs the same. An invalid day is refused with its problems.
func EncodeDay(w io.Writer, day *instances.Day) error {
	if err := day.Validate(); err != nil {
		return err
	}
	return document.EncodeDay(w, day)
}

func (o Options) roads() roads.Options {
	return roads.Options{OSRM: o.OSRM, CacheDir: o.CacheDir, Speed: o.Speed}
}

func (o Options) document() document.Options {
	return document.Options{Roads: o.roads(), Warn: o.Warn}
}
