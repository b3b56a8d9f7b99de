package rebuild

const (
	// A gauge settles where this part of all rises lies below it. A low part keeps
	// it among the last rank's costs when the objective has several.
	smallRises = 0.25
	// drift is how far one rise moves a gauge.
	drift = 0.02
)

// A gauge is the size of a small rise in cost. It sets the temperature, so that
// annealing suits a day in any units.
type gauge float64

func (g *gauge) observe(rise int64) {
	switch size := gauge(rise); {
	case rise <= 0:
	case *g == 0, size < *g*drift*drift:
		*g = size // any rises so far were of an earlier rank
	case size < *g:
		*g *= 1 - drift*(1-smallRises)
	default:
		*g *= 1 + drift*smallRises
	}
}

// temperatures returns the first and the last of a round.
func (g *gauge) temperatures() (hot, cold float64) {
	hot = max(float64(*g), 1)
	return hot, hot / 50
}
