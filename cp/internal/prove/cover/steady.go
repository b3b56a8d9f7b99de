package cover

import "slices"

// A whole solution has far fewer routes than the master has rows, so very many duals fit it,
// and most are wild. Two things steady them: routes are priced at a running mean of the duals,
// and each request's row is at first allowed a little leeway, paid for at a likely price, which
// draws its dual towards that price. The leeway is gone before a solution is read.

const (
	// damping is the part of the mean that is kept from one round to the next.
	damping = 0.7
	// The leeway falls tenfold each time that no useful route is left, until it is below lastLeeway.
	firstLeeway, lastLeeway = 0.01, 0.002
)

// loosen sets the leeway, and the prices that it draws the duals towards.
func (m *master) loosen(leeway float64, prices []float64) {
	m.leeway = leeway
	for r, give := range m.gives {
		if give.Lower, give.Upper = -leeway, leeway; leeway > 0 {
			give.Cost = prices[r]
		}
	}
}

// tighten takes away most of the leeway, or the last of it.
func (m *master) tighten(prices []float64) {
	if m.leeway < lastLeeway {
		m.loosen(0, nil)
	} else {
		m.loosen(m.leeway/10, prices)
	}
}

// savedPrices are duals that outlast a change of the cuts.
type savedPrices struct {
	rows []float64
	cuts map[set]float64
}

func (m *master) record(duals []float64) *savedPrices {
	if duals == nil {
		return nil
	}
	saved := &savedPrices{rows: duals[:len(m.fillers)], cuts: map[set]float64{}}
	for i, cut := range m.cuts {
		saved.cuts[cut] = duals[m.cutRow(i)]
	}
	return saved
}

func (m *master) recall(saved *savedPrices) []float64 {
	if saved == nil {
		return nil
	}
	duals := slices.Clone(saved.rows)
	for _, cut := range m.cuts {
		duals = append(duals, saved.cuts[cut])
	}
	return duals
}
