package tiny

import "github.com/provan/provan/instances"

var (
	oneVan = vehicles(1, 1)
	fleet  = vehicles(1, 3)

	// thesisDay has one van, and everything is required.
	thesisDay = all(oneVan, donations, maybe(50, depotApart), maybe(25, service, sharedPlaces, fineUnits))
	// paperDay is the 2012 paper's: hard windows, short supply and stock.
	paperDay = all(oneVan, donations, maybe(40, shortSupply), optional, hardWindows, maybe(70, stock, service, storage, endOfDay),
		oneOf(weights(1, 0, 0), weights(1, 0, 0), aim(instances.Sum{Utility: 1}, instances.Sum{Tour: 1})))
	// anyDay is the ground on which one rule at a time is tried.
	anyDay = all(maybe(20, twoDimensions), vehicles(1, 2), medley, maybe(50, optional, service, rates), oneSum)

	anyWindows = oneOf(hardWindows, oddWindows, softWindows(100))
)

// everything takes each rule on so many days in a hundred.
func everything(percent int) step {
	return all(maybe(percent, twoDimensions), fleet, medley, maybe(percent, shortSupply, oddMatches), maybe(75, optional, anyWindows, rates),
		maybe(percent, stock, groups, depotApart, secondDepot, storage, depotHours, longestRides, someDirect, sharedPlaces, service, setups,
			workByType, skills, moreWindows, finishInside, twins, mixedCapacities, shifts, homes, openRoutes, mixedRates, paidWaiting,
			duty, limits, breaks, fineUnits),
		anyTravel, maybe(percent, secondTravel, distances, tolls, missingRoads), oneOf(oneSum, oneSum, ranks), maybe(percent, pins, underWay))
}

func family(name string, stops int, steps ...step) Family { return Family{name, stops, steps} }

// Every place must exist before the travel is drawn, and a day gets under way last.
var families = []Family{
	// One van on a donation day.
	family("thesis", 6, thesisDay, softWindows(100), maybe(15, twins, oddMatches), anyTravel, thesisWeights),
	family("thesis-metric", 6, thesisDay, softWindows(100), streets, thesisWeights),
	family("thesis-packed", 6, thesisDay, softWindows(25), anyTravel, thesisWeights),
	family("thesis-spread", 6, thesisDay, softWindows(300), anyTravel, thesisWeights),
	family("thesis-tour", 6, thesisDay, softWindows(100), anyTravel, oneOf(weights(1, 1, 100), weights(1, 1, 5), weights(1, 0, 1))),
	family("2012", 7, paperDay, anyTravel),
	family("2012-metric", 7, paperDay, streets),
	family("2012-rich", 6, paperDay, maybe(50, groups, moreWindows, secondDepot, depotHours, sharedPlaces, oddMatches), anyTravel,
		maybe(20, missingRoads), maybe(50, oneSum)),
	family("one-van", 5, maybe(20, twoDimensions), thesisDay, maybe(30, shortSupply, oddMatches, optional), anyWindows,
		maybe(25, stock, storage, groups, depotHours, shifts, homes, openRoutes, rates, twins), anyTravel, maybe(20, missingRoads), oneOf(thesisWeights, oneSum)),
	family("donation-fleet", 5, vehicles(2, 3), donations, maybe(30, optional, stock, storage, service, mixedCapacities), anyWindows, anyTravel, thesisWeights),

	// Fleets.
	family("trips", 8, fleet, trips, hardWindows, maybe(60, service, endOfDay), rates, anyTravel, distances, oneOf(leastRunning, fewestVehicles)),
	family("trips-metric", 8, fleet, trips, hardWindows, maybe(60, service, endOfDay), rates, streets, oneOf(leastRunning, fewestVehicles)),
	family("rides", 7, fleet, trips, hardWindows, longestRides, maybe(50, service, duty, endOfDay), rates, anyTravel, leastRunning),
	family("jobs", 5, fleet, jobs, maybe(70, jobLoads, hardWindows, service, endOfDay), maybe(30, optional, twins), rates, anyTravel,
		oneOf(leastRunning, fewestVehicles, mostServed)),
	family("tour", 6, oneVan, jobs, hardWindows, maybe(50, service), rates, anyTravel, oneOf(leastRunning, leastRunning, weights(0, 0, 1))),
	family("mixed-fleet", 7, vehicles(2, 3), trips, hardWindows, service, rates, mixedRates, mixedCapacities, maybe(70, duty), anyTravel, distances, leastRunning),
	family("senior", 7, fleet, trips, optional, hardWindows, service, longestRides, finishInside, homes, shifts, mixedCapacities, anyTravel,
		oneOf(aim(instances.Sum{Missed: 1}), all(rates, mostServed))),
	family("direct", 6, maybe(70, twoDimensions), fleet, trips, lanes, rates, maybe(70, paidWaiting), maybe(30, homes, endOfDay), anyTravel, leastRunning),

	// One rule at a time.
	family("windows", 5, anyDay, oddWindows, moreWindows, maybe(40, finishInside, paidWaiting, longestRides), anyTravel),
	family("breaks", 4, anyDay, anyWindows, maybe(40, shifts, duty, paidWaiting, longestRides, someDirect), breaks, anyTravel),
	family("limits", 5, anyDay, anyWindows, limits, maybe(50, duty, paidWaiting), anyTravel, distances),
	family("setups", 5, anyDay, anyWindows, sharedPlaces, setups, maybe(40, workByType, finishInside, paidWaiting, longestRides, someDirect), anyTravel),
	family("roads", 5, anyDay, anyWindows, maybe(40, homes, openRoutes, skills), maze, maybe(50, secondTravel, distances, tolls), missingRoads),
	family("pins", 5, anyDay, anyWindows, maybe(30, groups, stock), anyTravel, pins),
	family("under-way", 6, anyDay, anyWindows, maybe(25, setups, sharedPlaces, storage, longestRides, someDirect, duty, paidWaiting, breaks), anyTravel, underWay),
	family("ranks", 5, anyDay, anyWindows, maybe(40, paidWaiting, mixedRates, fineUnits), anyTravel, ranks),

	family("mixture", 5, everything(12)),
	family("everything", 4, everything(40)),

	// Edges that the others seldom come to.
	family("instants", 5, anyDay, instants, maybe(50, sharedPlaces), shortLegs),
	family("full-fleet", 6, vehicles(2, 3), trips, fullLoads, appointments, rates, anyTravel, oneOf(leastRunning, weights(0, 0, 1))),
}
