package roads

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/provan/provan/instances"
)

const (
	// tileSide is the most sources, and the most destinations, that a server
	// accepts in one request unless it was told otherwise.
	tileSide = 100
	// farFromRoad is how many metres a position may be moved without a warning.
	farFromRoad = 500
)

// A tile is the part of the matrices that one request asks for.
type tile struct{ from, to []int }

// A survey fills in the matrices from a server, a tile at a time.
type survey struct {
	*legs
	server    *server
	positions []instances.Position
	// snapped is how far each position is from the road that it was moved to.
	snapped []float64
}

func byRoad(ctx context.Context, positions []instances.Position, units instances.Units, options Options,
	warn func(place int, message string),
) (instances.Travel, error) {
	server, err := newServer(options)
	if err != nil {
		return instances.Travel{}, err
	}
	defer server.close()
	s := &survey{
		legs:      newLegs(len(positions), units, "roads from the OSRM server at "+server.host),
		server:    server,
		positions: positions,
		snapped:   make([]float64, len(positions)),
	}
	// A server may have been given a lower limit, which it does not disclose.
	for side := tileSide; ; side /= 2 {
		err = s.fill(ctx, side)
		if refused, ok := errors.AsType[*refusal](err); !ok || refused.code != "TooBig" || side == 1 {
			break
		}
	}
	if err != nil {
		return instances.Travel{}, err
	}
	for place, moved := range s.snapped {
		if moved > farFromRoad && warn != nil {
			warn(place, fmt.Sprintf("the nearest road that the OSRM server knows is %.1f km away; check the position, and that the server's map covers it", moved/1000))
		}
	}
	return s.Travel, nil
}

func (s *survey) fill(ctx context.Context, side int) error {
	places := make([]int, len(s.positions))
	for place := range places {
		places[place] = place
	}
	for from := range slices.Chunk(places, side) {
		for to := range slices.Chunk(places, side) {
			if err := s.fillTile(ctx, tile{from, to}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *survey) fillTile(ctx context.Context, t tile) error {
	sent := t.places()
	if len(sent) == 1 {
		return nil // from a place to itself
	}
	answer, err := s.server.table(ctx, s.query(t), len(t.from), len(t.to))
	if refused, ok := errors.AsType[*refusal](err); ok && refused.code == "NoSegment" {
		// The message ends with the point's position in the request.
		index, bad := strconv.Atoi(refused.message[strings.LastIndexByte(refused.message, ' ')+1:])
		if bad == nil && index >= 0 && index < len(sent) {
			return Doubt{Place: sent[index], Certain: true, Message: "the OSRM server finds no road near this position; check it, and that the server's map covers it"}
		}
	}
	if err != nil {
		return err
	}
	s.record(t, answer)
	return nil
}

// places lists the places that a request names: the sources, and then the
// destinations unless they are the same.
func (t tile) places() []int {
	if slices.Equal(t.from, t.to) {
		return t.from
	}
	return slices.Concat(t.from, t.to)
}

// query is the end of a tile's URL. OSRM takes the longitude first.
func (s *survey) query(t tile) string {
	var points, indexes []string
	for i, place := range t.places() {
		points = append(points, fmt.Sprintf("%.6f,%.6f", s.positions[place].X, s.positions[place].Y))
		indexes = append(indexes, strconv.Itoa(i))
	}
	return strings.Join(points, ";") + "?annotations=duration,distance&generate_hints=false" +
		"&sources=" + strings.Join(indexes[:len(t.from)], ";") +
		"&destinations=" + strings.Join(indexes[len(indexes)-len(t.to):], ";")
}

func (s *survey) record(t tile, answer *table) {
	for i, from := range t.from {
		if i < len(answer.Sources) {
			s.snapped[from] = max(s.snapped[from], answer.Sources[i].Distance)
		}
		for j, to := range t.to {
			seconds, length := answer.Durations[i][j], answer.Distances[i][j]
			switch {
			case s.positions[from] == s.positions[to]:
			case seconds == nil || length == nil:
				s.Times[from][to] = instances.NoRoad
			default:
				// Two points on one stretch of road can come out a hair below zero.
				s.setOnEarth(from, to, math.Round(max(*seconds, 0)), max(*length, 0))
			}
		}
	}
}
