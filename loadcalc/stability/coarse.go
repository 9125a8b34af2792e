package stability

import (
	"math"
	"slices"
)

// This file estimates the true figure between two entries of a table, and its error, from how the entries bend.
// Its constants are held against exact hulls by internal/testkit/exacthull.

// roundingGain is how much a cubic through even rows can magnify their rounding. It does so most in a table's end steps.
const roundingGain = 1.63

// rounding is how far a printed lever or KM may be out. The whole booklet is taken to be printed as its cross curves are.
func (c *CrossCurves) rounding() float64 {
	if c == nil {
		return 0
	}
	return roundingGain * float64(c.LastDigit/2)
}

// A smooth curve strays from a cubic by the next term of Newton's series. A hull's curves are rough, and stray by a multiple of it.
// With entries h apart, a jump J in curvature puts the cubic out by J·h²/32, where the term is 3·J·h²/256.
// A jump J in slope puts it out by 3·J·h/16, where the term is 3·J·h/256.
const (
	// atKnee is for a jump in curvature, as KN has where the deck edge goes under or the bilge comes out.
	atKnee = 8.0 / 3
	// atCorner is for a catamaran's levers. Their slope falls quickly as a hull lifts, but not at once: it is half the 16 of a jump.
	atCorner = 8
	// whenDamaged is for a monohull. It is half as much again as a knee, since no entries to port steady her first step.
	whenDamaged = 1.5 * atKnee
)

// radius is her BM or a little more, by a KM that may be rough. Her centre of buoyancy lies above half her draught.
// A deep keel lowers that point, so a quarter of KM is kept in any case.
func (w *working) radius(km length) float64 {
	return float64(max(km-w.at.draught/2, km.Abs()/4))
}

// An estimate is a figure, and how far to either side of it the truth may lie.
type estimate struct{ best, error float64 }

// A cubic joins two entries of a table, by way of the next on each side. A shorter table gives a lower degree.
type cubic struct {
	x, terms []float64 // Newton's form
	// next is the size of the term that a fifth entry would add, from whichever side makes it greater.
	next float64
}

// cubicBefore joins entry i to the one before it.
func cubicBefore(x, y []float64, i int) cubic {
	const entries = 4
	first := max(0, min(i-entries/2, len(x)-entries))
	end := min(len(x), first+entries)
	c := cubic{x: x[first:end], terms: dividedDifferences(x[first:end], y[first:end])}
	// One run of five entries can be blind to a corner. Two that overlap cannot, so two are taken at a table's ends too.
	earlier := max(0, min(first-1, len(x)-entries-2))
	for _, from := range []int{earlier, earlier + 1} {
		if to := from + entries + 1; to <= len(x) {
			c.next = max(c.next, math.Abs(dividedDifferences(x[from:to], y[from:to])[entries]))
		}
	}
	return c
}

func dividedDifferences(x, y []float64) []float64 {
	terms := append([]float64(nil), y...)
	for order := 1; order < len(x); order++ {
		for i := len(x) - 1; i >= order; i-- {
			terms[i] = (terms[i] - terms[i-1]) / (x[i] - x[i-order])
		}
	}
	return terms
}

// at reads the cubic, for a curve of some roughness.
func (c cubic) at(x, roughness float64) (e estimate) {
	product := 1.0
	for i, term := range c.terms {
		e.best += term * product
		product *= x - c.x[i]
	}
	e.error = roughness * c.next * math.Abs(product)
	return e
}

// entryAfter is the entry that ends the step in which a figure lies.
func entryAfter[X ~float64](x []X, at X) int {
	i, _ := slices.BinarySearch(x, at)
	return min(max(1, i), len(x)-1)
}
