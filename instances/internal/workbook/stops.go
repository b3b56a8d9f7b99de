package workbook

import (
	"fmt"

	"github.com/provan/provan/instances/internal/document"
)

func (f *form) ownID(of noun, part *string, rank rank) {
	f.add(column{name: "ID", key: "id", rank: rank, width: 10, aliases: also("code", "ref"), help: "A short name that no other row of this sheet has."}, f.id(of, part))
}

func (f *form) kind(part *string, rank rank) {
	f.add(column{
		name: "Kind", key: "kind", rank: rank, width: 17, aliases: also("type", "category", "item"),
		help: "What it is. An item can go to any need of the same kind. Choose one, or type a new one.",
	}, text(part).offering(f.kinds...))
}

func loadColumn() column {
	return column{name: "Load", key: "load", rank: usual, width: 11, aliases: also("size", "volume"), help: "The room that it takes, in the unit of the vehicle's Capacity."}
}

func (f *form) wish(wish *document.Wish) {
	f.add(column{
		name: "Optional", key: "optional", rank: usual, aliases: also("may go without"),
		help: "Yes if it may go unserved. If this is empty or no, every plan must serve it.",
	}, yesNo(&wish.Optional))
	// An optional stop weighs 1 unless it is told otherwise, so that is left unsaid.
	if wish.Optional && wish.Weight == document.Whole(1) {
		wish.Weight = document.Number{}
	}
	weight := number(&wish.Weight)
	weight.vet = func(unit string) error {
		if unit != "" {
			return fmt.Errorf("this column says how much a stop matters, and has no unit. For a load, write Load (%s)", unit)
		}
		return nil
	}
	f.add(column{name: "Weight", key: "weight", aliases: also("importance"), help: "How much it matters that this is served. Empty means 1."}, weight)
}

func (f *form) group(part *string, rank rank) {
	f.add(column{name: "Group", key: "group", rank: rank, width: 13, help: "Rows with the same group are all served, or none is."}, f.word(groupNoun, part))
}

func bindItem(f *form, item *document.Item) {
	f.ownID(itemNoun, &item.ID, required)
	f.kind(&item.Kind, usual)
	f.load(loadColumn(), &item.Load)
	f.add(column{name: "Stock", key: "stock", rank: usual, aliases: also("in stock"), help: "Yes if it lies at the depot, and may stay there. It then needs no position."}, yesNo(&item.Stock))
	f.add(column{name: "Optional", key: "optional", help: "Yes if it need be collected only when someone gets it. Empty means yes for stock alone."}, yesNoOrDefault(&item.Optional))
	f.visit(&item.Visit)
	f.facts(&f.itemFacts, &item.Facts)
	f.note(&item.Visit)
}

func bindNeed(f *form, need *document.Need) {
	f.ownID(stopNoun, &need.ID, required)
	f.kind(&need.Kind, usual)
	f.wish(&need.Wish)
	f.visit(&need.Visit)
	f.facts(&f.needFacts, &need.Facts)
	f.group(&need.Group, optional)
	f.add(column{name: "Gets", key: "gets", rank: optional, help: "The ID of an item that has been promised. Leave empty to let provan choose."}, f.reference(itemNoun, &need.Gets))
	f.note(&need.Visit)
}

func bindTrip(f *form, trip *document.Trip) {
	f.ownID(itemNoun, &trip.ID, required)
	f.add(column{name: "Kind", key: "kind", rank: optional, width: 14, help: "What or who is carried. It changes no rule."}, text(&trip.Kind))
	f.load(loadColumn(), &trip.Load)
	f.wish(&trip.Wish)
	f.group(&trip.Group, rare)
	f.add(column{
		name: "Longest ride", key: "longest_ride", rank: optional, width: 13, aliases: also("max ride"),
		help: "The most time from leaving the pickup to starting the delivery.",
	}, measured(f.time(), &trip.LongestRide))
	f.add(column{name: "Direct", key: "direct", rank: optional, help: "Yes if the vehicle must drive straight from the pickup to the delivery."}, yesNo(&trip.Direct))
	f.tripEnd("Pickup", "pickup.", itemNoun, &trip.Pickup)
	f.tripEnd("Delivery", "delivery.", stopNoun, &trip.Delivery)
}

func (f *form) tripEnd(prefix, path string, of noun, end *document.TripEnd) {
	f.prefix, f.path = prefix, path
	f.add(column{name: "ID", key: "id", help: "Empty means the trip's own ID."}, f.id(of, &end.ID))
	f.visit(&end.Visit)
	f.note(&end.Visit)
}

func bindJob(f *form, job *document.Job) {
	f.ownID(stopNoun, &job.ID, required)
	f.load(column{name: "Unload", key: "unload", rank: usual, help: "What is aboard from the start of the route, and is left here."}, &job.Unload)
	f.load(column{name: "Load", key: "load", rank: usual, help: "What is taken on here, and stays aboard to the end of the route."}, &job.Load)
	f.wish(&job.Wish)
	f.visit(&job.Visit)
	f.note(&job.Visit)
}

func bindDepot(f *form, depot *document.Depot) {
	f.ownID(placeNoun, &depot.ID, usual)
	f.room(column{name: "Storage", key: "storage", rank: usual, aliases: also("free storage"), help: "The free room for items that nobody gets. Empty means no limit."}, &depot.Storage)
	f.visit(&depot.Visit)
	f.note(&depot.Visit)
}

func bindPlace(f *form, place *document.Place) {
	f.ownID(placeNoun, &place.ID, required)
	f.add(column{name: "Name", key: "name", rank: optional, width: 24, help: "Empty means the same as the ID."}, text(&place.Name))
	f.position("", &place.Position)
}

func bindMatch(f *form, match *document.Match) {
	f.add(column{name: "Item", key: "item", rank: required, help: "The ID of an item."}, f.reference(itemNoun, &match.Item))
	f.add(column{name: "Need", key: "need", rank: required, help: "The ID of a need that the item may go to."}, f.reference(stopNoun, &match.Need))
	f.add(column{name: "Utility", key: "utility", rank: usual, help: "What the match is worth. Empty means what the policy says."}, number(&match.Utility))
	f.add(column{name: "Pinned", key: "pinned", rank: optional, help: "Yes if every plan must make this match."}, yesNo(&match.Pinned))
}
