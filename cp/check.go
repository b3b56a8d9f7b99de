package cp

import (
	"fmt"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// Check judges a plan from anywhere against its day. A broken rule is part of
// the report; the only error is a day that is not valid.
func Check(day *instances.Day, plan *instances.Plan) (*check.Report, error) {
	if err := validate(day); err != nil {
		return nil, err
	}
	return check.Plan(day, plan), nil
}

func validate(day *instances.Day) error {
	if err := day.Validate(); err != nil {
		return fmt.Errorf("the day is not valid: %w", err)
	}
	return nil
}
