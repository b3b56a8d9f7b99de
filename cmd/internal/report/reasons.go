package report

import (
	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// unserved is a need or a job that the plan leaves out.
type unserved struct {
	ID, Name, Wants, Reason string
	Phone                   phone
}

// listUnserved follows the checker's list, so that nobody is missing from the
// page even if the search gave no reason for them.
func listUnserved(day *instances.Day, result *cp.Result) []unserved {
	reasons := map[cp.Unserved]string{}
	for _, left := range result.Unserved {
		reasons[cp.Unserved{Kind: left.Kind, ID: left.ID}] = left.Reason
	}
	var list []unserved
	add := func(kind instances.StopKind, id, wants string, contact instances.Contact) {
		list = append(list, unserved{id, contact.Name, wants, reasons[cp.Unserved{Kind: kind, ID: id}], phoneOf(contact.Phone)})
	}
	for _, i := range result.Report.UnservedNeeds {
		add(instances.DeliveryStop, day.Needs[i].ID, day.Needs[i].Kind, day.Needs[i].Visit.Contact)
	}
	for _, i := range result.Report.UnservedJobs {
		add(instances.JobStop, day.Jobs[i].ID, "", day.Jobs[i].Visit.Contact)
	}
	return list
}

// An omission is a visit that the plan does not make, for the map to show.
type omission struct {
	place   int
	id, who string
}

func unservedVisits(day *instances.Day, report *check.Report) []omission {
	var omissions []omission
	add := func(id string, visit *instances.Visit) {
		omissions = append(omissions, omission{visit.Place, id, known(id, visit)})
	}
	for _, i := range report.UnservedNeeds {
		add(day.Needs[i].ID, &day.Needs[i].Visit)
	}
	for _, i := range report.UnservedJobs {
		add(day.Jobs[i].ID, &day.Jobs[i].Visit)
	}
	return omissions
}

// A clash is why a day has no plan.
type clash struct {
	Reason  string
	Minimal bool
	Demands []demand
}

// A demand comes with its phone number, since the usual cure is to ring and ask
// for another time.
type demand struct {
	Text  string
	Phone phone
}

func explainClash(day *instances.Day, found *cp.Clash) *clash {
	if found == nil {
		return nil
	}
	c := &clash{Reason: found.Reason, Minimal: found.Minimal}
	contact := phrase.Contacts(day)
	for _, wanted := range found.Demands {
		c.Demands = append(c.Demands, demand{Text: capital(phrase.Sentence(wanted.Text)), Phone: phoneOf(contact(wanted.Kind, wanted.ID).Phone)})
	}
	return c
}
