// Package climb looks for the top of a smooth, concave function of numbers that
// have floors, by a limited-memory quasi-Newton method (L-BFGS) that is
// projected on to the floors.
package climb

import (
	"math"
	"slices"
)

// A Function returns its value at a point. It writes its slopes there, and a
// positive guess at how fast each slope falls along its own axis. It returns
// false to end the search.
type Function func(at, slopes, bends []float64) (value float64, proceed bool)

// recalled is how many of the last steps shape the next.
const recalled = 12

type place struct {
	at, slopes, bends []float64
	value             float64
}

// A stride is a step that was taken, and the fall in the slopes along it.
type stride struct {
	step, fall []float64
}

// Maximise returns the best point that it finds in so many calls of f.
// A value that is not finite counts as the worst.
func Maximise(from, floors []float64, calls int, f Function) []float64 {
	size := len(from)
	here := place{at: slices.Clone(from), slopes: make([]float64, size), bends: make([]float64, size)}
	next := place{at: make([]float64, size), slopes: make([]float64, size), bends: make([]float64, size)}
	var strides []stride
	var heading []float64
	var proceed bool
	here.value, proceed = f(here.at, here.slopes, here.bends)
	for length := 1.0; proceed && calls > 1; calls-- {
		if length == 1 {
			heading = here.heading(floors, strides)
		}
		promised := 0.0
		for i := range next.at {
			next.at[i] = max(here.at[i]+length*heading[i], floors[i])
			promised += (next.at[i] - here.at[i]) * here.slopes[i]
		}
		next.value, proceed = f(next.at, next.slopes, next.bends)
		if gain := next.value - here.value; gain > 0 && gain >= 1e-4*promised && !math.IsInf(gain, 0) {
			strides = append(strides[max(len(strides)+1-recalled, 0):], stride{minus(next.at, here.at), minus(here.slopes, next.slopes)})
			here, next, length = next, here, 1
		} else {
			length *= 0.3
		}
	}
	return here.at
}

func minus(a, b []float64) []float64 {
	difference := make([]float64, len(a))
	for i := range a {
		difference[i] = a[i] - b[i]
	}
	return difference
}

// heading returns the quasi-Newton step along the axes that are not held at their floors.
func (p *place) heading(floors []float64, strides []stride) []float64 {
	var axes []int
	heading := make([]float64, len(p.at))
	for i, slope := range p.slopes {
		if p.at[i] > floors[i] || slope > 0 {
			axes, heading[i] = append(axes, i), slope
		}
	}
	dot := func(a, b []float64) (sum float64) {
		for _, i := range axes {
			sum += a[i] * b[i]
		}
		return sum
	}
	add := func(times float64, vector []float64) {
		for _, i := range axes {
			heading[i] += times * vector[i]
		}
	}
	var parts, curves [recalled]float64
	for k, s := range slices.Backward(strides) {
		if curves[k] = dot(s.step, s.fall); curves[k] > 0 {
			parts[k] = dot(s.step, heading) / curves[k]
			add(-parts[k], s.fall)
		}
	}
	scale := 0.3
	if last := len(strides) - 1; last >= 0 && curves[last] > 0 {
		squares := 0.0
		for _, i := range axes {
			squares += strides[last].fall[i] * strides[last].fall[i] / p.bends[i]
		}
		scale = curves[last] / squares
	}
	for _, i := range axes {
		heading[i] *= scale / p.bends[i]
	}
	for k, s := range strides {
		if curves[k] > 0 {
			add(parts[k]-dot(s.fall, heading)/curves[k], s.step)
		}
	}
	return heading
}
