package files

import (
	"context"
	"fmt"
	"io"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/decode"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/roads"
	"github.com/provan/provan/instances/internal/vroom"
)

// EncodeDay writes a day in provan's own JSON. Reading it back gives a day in
// which every plan costs the same. An invalid day is refused with its problems,
// and writing fails once the text is too large to be read back.
func EncodeDay(w io.Writer, day *instances.Day) error {
	if err := day.Validate(); err != nil {
		return err
	}
	return document.EncodeDay(&cappedWriter{w, decode.MaxFileSize}, day)
}

type cappedWriter struct {
	io.Writer
	room int
}

func (c *cappedWriter) Write(data []byte) (int, error) {
	if c.room -= len(data); c.room < 0 {
		return 0, fmt.Errorf("as JSON this day would pass the limit of %d MB on a file; keep it in the format that it has", decode.MaxFileSize>>20)
	}
	return c.Writer.Write(data)
}

func parseJSONDay(ctx context.Context, name string, data []byte, options Options) (*instances.Day, error) {
	if vroom.HasRoutes(data) {
		return nil, planForDay(name)
	}
	if vroom.IsDay(data) {
		return vroom.ParseDay(ctx, name, data, options.roads(), options.Warn)
	}
	return document.ParseDay(ctx, name, data, options.document())
}

func parseJSONPlan(name string, data []byte, day *instances.Day, options Options) (*instances.Plan, error) {
	if vroom.IsPlan(data) {
		return vroom.ParsePlan(name, data, day, options.Warn)
	}
	return document.ParsePlan(name, data, day)
}

func (o Options) roads() roads.Options {
	return roads.Options{OSRM: o.OSRM, CacheDir: o.CacheDir, Speed: o.Speed}
}

func (o Options) document() document.Options {
	return document.Options{Roads: o.roads(), Warn: o.Warn}
}
