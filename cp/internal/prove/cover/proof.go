package cover

import (
	"math"
	"math/big"

	"github.com/provan/provan/cp/internal/prove/labelling"
)

// A proof is a set of integer prices, and the bound that follows from them.
//
// Take any plan within the limits. Scale times its cost is at least
//
//	the sum of the requests' prices, less the sum of the cuts' charges,
//	plus the reduced cost of each of its routes,
//	plus Scale × skip − price for each request that it leaves out.
//
// This is because each request is served once or left out, and each cut charges at
// most one route. The last terms are never negative, as the prices are capped so. It
// remains to bound the reduced costs, by the least of each class.
type proof struct {
	labelling.Prices
	limits *limits
	// vehicle is the price of using any vehicle.
	vehicle int64
	// useful holds, for each class, the reduced cost below which a route would improve the
	// linear programme, and least one that no route within the limits is below.
	useful, least []int64
	// blur is how much rounding can hide. A route must gain more to count as useful.
	blur int64
}

// newProof rounds the master's duals. It leaves least to be filled in.
func (m *master) newProof(duals []float64) *proof {
	const finest = 1 << 30
	largest := float64(m.extent)
	for _, dual := range duals {
		if size := math.Abs(dual); size > largest {
			largest = size
		}
	}
	scale := int64(max(1, min(finest, labelling.Largest/2/largest)))
	round := func(row int32) int64 {
		if math.IsNaN(duals[row]) {
			return 0
		}
		return int64(max(-labelling.Largest, min(labelling.Largest, math.Round(duals[row]*float64(scale)))))
	}
	f := &proof{limits: m.limits, vehicle: round(m.fleetRow(len(m.classes))), least: make([]int64, len(m.classes))}
	f.Scale = scale
	for r, skip := range m.skips {
		price := round(int32(r))
		if !m.limits.must.Has(r) {
			price = min(price, scale*skip)
		}
		f.Requests = append(f.Requests, price)
	}
	for i, cut := range m.cuts {
		if charge := -round(m.cutRow(i)); charge > 0 {
			f.Cuts, f.Charges = append(f.Cuts, cut), append(f.Charges, charge)
		}
	}
	f.blur = 2*labelling.SetSize + int64(min(labelling.Largest, 5*m.lp.Tolerance()*float64(scale)))
	for class := range m.classes {
		f.useful = append(f.useful, f.vehicle+round(m.fleetRow(class))-f.blur)
	}
	return f
}

// scaled returns Scale times a bound on the plans within the limits. Each route is
// worth the vehicle's price plus at least its class's least less that, and each of
// those terms is taken the worst number of times that the limits allow.
func (f *proof) scaled() *big.Int {
	total := new(big.Int)
	add := func(amount int64, times span) {
		count := times.least
		if amount < 0 {
			count = times.most
		}
		total.Add(total, new(big.Int).Mul(big.NewInt(amount), big.NewInt(int64(count))))
	}
	once := int64(0)
	for _, price := range f.Requests {
		once += price
	}
	for _, charge := range f.Charges {
		once -= charge
	}
	add(once, span{1, 1})
	add(f.vehicle, f.limits.fleets[len(f.least)])
	for class, least := range f.least {
		add(least-f.vehicle, f.limits.fleets[class])
	}
	return total
}

// bound returns the least multiple of step that a plan within the limits can cost.
func (f *proof) bound(step int64) int64 {
	total := f.scaled()
	total.Div(total.Neg(total), big.NewInt(f.Scale*step)) // rounds down, and so up once negated
	return clamp(total.Mul(total.Neg(total), big.NewInt(step)))
}

// room returns the most that the losses of a plan that costs at most target can add up to.
func (f *proof) room(target int64) int64 {
	total := new(big.Int).Mul(big.NewInt(target), big.NewInt(f.Scale))
	return clamp(total.Sub(total, f.scaled()))
}

// free returns the reduced cost that the bound already allows for a route of a
// class. What a route has above that is its loss: a plan costs at least the bound
// plus the losses of its routes and of the requests that it leaves out.
func (f *proof) free(class int) int64 {
	if f.limits.fleets[class].least > 0 {
		return f.least[class]
	}
	return min(f.least[class], f.vehicle)
}

func (f *proof) loss(c *column) int64 { return f.Reduced(c.Route) - f.free(c.class) }

// boundless is far beyond any cost, and any one route's loss.
const boundless = infinity / 2

func clamp(figure *big.Int) int64 {
	if figure.CmpAbs(big.NewInt(boundless)) > 0 {
		return int64(figure.Sign()) * boundless
	}
	return figure.Int64()
}
