package generate

import (
	"fmt"

	"github.com/provan/provan/instances/internal/thesis"
)

const (
	dayHours = dayMinutes / 60
	// mostClients and mostDonors keep the matches within their limit.
	mostClients, mostDonors = 1000, 2000
)

// thesis follows section 4.1 of the thesis. Each client has a donor of the same
// type, who is stock half of the time, so every day has a plan. The other
// donors give anything.
func (d *draw) thesis() *thesis.File {
	clients := d.take("clients", &d.left.Clients, 5, 1, mostClients)
	donors := d.take("donors", &d.left.Donors, clients+2, clients, mostDonors)
	clientLevel := d.take("the level of client windows", &d.left.ClientWindows, 1, 1, 3)
	donorLevel := d.take("the level of donor windows", &d.left.DonorWindows, 1, 1, 2)
	d.shape = fmt.Sprintf("c%02dd%02dcw%ddw%d", clients, donors, clientLevel, donorLevel)

	file := &thesis.File{Capacity: 100, Hours: dayHours, Width: gridSize, Height: gridSize, Depot: depotPoint}
	for i := range clients {
		file.Clients = append(file.Clients, d.client(i+1, clientLevel))
	}
	for i := range donors {
		hours := donorLevel + 1
		stop := d.stop(i+1, d.between(0, dayHours-hours), hours)
		if i < clients {
			stop.Type = file.Clients[i].Type
			if d.coin() {
				stop.Point, stop.Opens, stop.Closes = depotPoint, 0, thesis.StockCloses
			}
		}
		kind := thesis.Types[stop.Type-1]
		file.Donors = append(file.Donors, thesis.Donor{Stop: stop, Volume: kind.Volume, Age: d.level(), Minutes: kind.Minutes})
	}
	return file
}

// client draws a window of whole quarters of the day.
func (d *draw) client(id, windowLevel int) thesis.Client {
	const quarter = dayHours / 4
	quarters := windowLevel
	if windowLevel == 3 {
		quarters = d.between(1, 4)
	}
	client := thesis.Client{Stop: d.stop(id, quarter*d.between(0, 4-quarters), quarter*quarters), Income: d.level(), Services: d.level()}
	if d.coin() {
		client.Age = d.level()
	} else {
		client.Household = d.level()
	}
	return client
}

func (d *draw) stop(id, opens, hours int) thesis.Stop {
	return thesis.Stop{ID: id, Point: d.point(), Opens: opens, Closes: opens + hours, Type: d.between(1, len(thesis.Types))}
}

func (d *draw) level() int { return d.between(1, 3) }
