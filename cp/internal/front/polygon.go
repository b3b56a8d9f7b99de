package front

import "math/big"

// A vector is a weighting, of which only the ratios matter, or a difference of points.
type vector [3]*big.Int

func exact[T ~[3]int64](v T) vector {
	return vector{big.NewInt(v[0]), big.NewInt(v[1]), big.NewInt(v[2])}
}

func dot(a, b vector) *big.Int {
	sum := new(big.Int)
	for i := range a {
		sum.Add(sum, new(big.Int).Mul(a[i], b[i]))
	}
	return sum
}

// clip keeps the part of a convex polygon whose product with normal is not negative.
func clip(polygon []vector, normal vector) (kept []vector) {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		atA, atB := dot(a, normal), dot(b, normal)
		if atA.Sign() >= 0 {
			kept = append(kept, a)
		}
		if atA.Sign()*atB.Sign() < 0 {
			kept = append(kept, blend(a, atB.Abs(atB), b, atA.Abs(atA)))
		}
	}
	return kept
}

// blend returns x × a + y × b in its lowest terms.
func blend(a vector, x *big.Int, b vector, y *big.Int) (sum vector) {
	divisor := new(big.Int)
	for i := range sum {
		sum[i] = new(big.Int).Mul(a[i], x)
		sum[i].Add(sum[i], new(big.Int).Mul(b[i], y))
		divisor.GCD(nil, nil, divisor, sum[i])
	}
	for _, part := range sum {
		part.Div(part, divisor)
	}
	return sum
}
