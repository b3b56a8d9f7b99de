package check

import "github.com/provan/provan/instances"

// checkDemands holds the rules that concern the plan as a whole.
func (c *checker) checkDemands() {
	report := c.report
	for i := range c.day.Items {
		if item := &c.day.Items[i]; !c.items[i].collected {
			report.UncollectedItems = append(report.UncollectedItems, i)
			c.leaveOut(instances.PickupStop, item.ID, &item.Visit, item.Optional)
		}
	}
	for i := range c.day.Needs {
		if need := &c.day.Needs[i]; !c.needs[i].served {
			report.UnservedNeeds = append(report.UnservedNeeds, i)
			c.leaveOut(instances.DeliveryStop, need.ID, &need.Visit, need.Optional)
			c.miss(need.Weight)
			if c.needs[i].trip != nil {
				report.Totals.MissedStops++
			}
		}
	}
	for i := range c.day.Jobs {
		if job := &c.day.Jobs[i]; !c.jobDone[i] {
			report.UnservedJobs = append(report.UnservedJobs, i)
			c.leaveOut(instances.JobStop, job.ID, &job.Visit, job.Optional)
			c.miss(job.Weight)
		}
	}
	c.checkGroups()
	c.checkPinnedMatches()
	c.checkStorage()
}

// leaveOut judges the absence of a visit.
func (c *checker) leaveOut(kind instances.StopKind, id string, visit *instances.Visit, optional bool) {
	if !optional {
		c.fault(Violation{Rule: "required", Stop: id}, "%s is required, and no route makes it", describe(kind, id))
	} else if visit.Pin != nil {
		c.fault(Violation{Rule: "pin", Stop: id}, "%s is pinned, and no route makes it", describe(kind, id))
	}
}

func (c *checker) miss(weight instances.Cost) {
	c.report.Totals.Missed = add(c.report.Totals.Missed, weight)
	c.report.Totals.MissedStops++
}

func (c *checker) checkGroups() {
	served := map[string]string{} // a served need of each group
	for i := range c.day.Needs {
		if need := &c.day.Needs[i]; need.Group != "" && c.needs[i].served {
			served[need.Group] = need.ID
		}
	}
	for _, i := range c.report.UnservedNeeds {
		need := &c.day.Needs[i]
		if other, ok := served[need.Group]; ok {
			c.fault(Violation{Rule: "group", Stop: need.ID},
				"%s is served and %s is not, but group %q is served whole or not at all", other, need.ID, need.Group)
		}
	}
}

func (c *checker) checkPinnedMatches() {
	for _, match := range c.day.Matches {
		if match.Pinned && c.needs[match.Need].item != match.Item {
			need := c.day.Needs[match.Need].ID
			c.fault(Violation{Rule: "pin", Stop: need}, "%s does not get %s, which is pinned to it", need, c.day.Items[match.Item].ID)
		}
	}
}

func (c *checker) checkStorage() {
	for i, load := range c.stored {
		depot := &c.day.Depots[i]
		for _, over := range c.excesses(load, depot.Storage) {
			c.fault(Violation{Rule: "storage", Stop: depot.ID, Amount: over.amount}, "depot %s is left with %s", depot.ID, over.words)
		}
	}
}
