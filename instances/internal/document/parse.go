package document

import (
	"context"
	"fmt"

	"github.com/provan/provan/instances"
)

// ParseDay builds the day that a JSON file holds. Problems are placed by the
// file's name, the line and the JSON path, whatever options.Where says.
func ParseDay(ctx context.Context, name string, data []byte, options Options) (*instances.Day, error) {
	doc, file := Decode[Document](name, data, AsDay)
	if doc.Version > Version {
		return nil, file.tooNew("version", doc.Version) // its other keys may mean anything
	}
	if file.cutShort {
		return nil, file.Err()
	}
	if doc.Version != Version {
		file.Fail("version", `write "version": %d`, Version)
	}
	options.Known, options.Where = file.problems, file.Where
	return build(ctx, doc, options, file.faulty)
}

func (s *Source) tooNew(at string, version int) error {
	return instances.Problems{{
		Where:   s.Where(at),
		Message: fmt.Sprintf("this file is of version %d, and this provan reads up to version %d; install a newer provan", version, Version),
	}}
}
