package stability

import (
	"math"
)

const (
	// sagMargin allows for a curve that bends more within one step than it does over two. It is 2 if the other step is straight.
	sagMargin = 2
	// endOfWallSided is the heel, in degrees, by which a deck edge is under or a bilge is out.
	endOfWallSided = 60
	// squareDegree turns a bend in metres per square radian into one in metres per square degree.
	squareDegree = (math.Pi / 180) * (math.Pi / 180)
)

// entries are levers at the tabulated angles, or how far they lie from a model, in degrees and metres. Step i ends at entry i.
//
// A hull loses her levers suddenly, but gains them slowly. So within a step a damaged curve lies over its chord,
// and under the next chords drawn on, but for a slight sag.
type entries struct {
	x, y []float64
	// errors are those of reading each entry between rows.
	errors []float64
	cubics []cubic
	// sags are the most that the curve may bend upwards in each step, as half of its second derivative.
	sags []float64
	// radius is no less than a monohull's BM. It is the scale of every bend that the entries can hide.
	radius float64
	// blindStart says that nothing shows how far the first step may sag.
	blindStart bool
}

// A point is a figure at a tabulated angle.
type point struct {
	at angle
	estimate
}

func entriesOf(points []point) (t entries) {
	for _, p := range points {
		t.x = append(t.x, float64(p.at))
		t.y = append(t.y, p.best)
		t.errors = append(t.errors, p.error)
	}
	t.sags = make([]float64, len(points))
	t.cubics = make([]cubic, len(points))
	for i := 1; i < len(points); i++ {
		t.sags[i] = t.sagAbout(i-2, i+1)
		t.cubics[i] = cubicBefore(t.x, t.y, i)
	}
	return t
}

// at reads the cubic of the step that holds an angle.
func (t entries) at(x, roughness float64) estimate {
	return t.cubics[entryAfter(t.x, x)].at(x, roughness)
}

// arch is the shape of a bend's error in step i: nothing at its ends, and most at its middle.
func (t entries) arch(i int, at float64) float64 { return (at - t.x[i-1]) * (t.x[i] - at) }

// sagAbout is the most that the curve may bend upwards, by how it bends at a run of entries.
func (t entries) sagAbout(first, last int) (most float64) {
	for i := max(1, first); i <= last && i < len(t.x)-1; i++ {
		most = max(most, sagMargin*t.bendAt(i))
	}
	return most
}

// sagFromUpright is for a step i that begins upright, where no earlier entry shows the bend.
// By the wall-sided formula, KN gains BM·θ³/2 on its tangent. KM stands for BM, and is greater.
func (t entries) sagFromUpright(i int, km length) float64 {
	end := angle(min(t.x[i], endOfWallSided))
	wallSided := float64(km*sin(end)/cos(end)) / 2 * squareDegree
	return max(sagMargin*wallSided, t.sagAbout(i-1, i+1))
}

func (t entries) width(i int) float64 { return t.x[i] - t.x[i-1] }
func (t entries) slope(i int) float64 { return (t.y[i] - t.y[i-1]) / t.width(i) }

// share is how far through step i an angle lies.
func (t entries) share(i int, at float64) float64 { return (at - t.x[i-1]) / t.width(i) }

// bendAt is half of the second derivative, by an entry and the one on each side of it.
func (t entries) bendAt(i int) float64 {
	return (t.slope(i+1) - t.slope(i)) / (t.x[i+1] - t.x[i-1])
}

// slopeError is that of the chord of step i, from the errors of its ends.
func (t entries) slopeError(i int) float64 { return (t.errors[i-1] + t.errors[i]) / t.width(i) }

// bendError is what the step before lends to the bend of step i. Before the first step from upright, that is the error of KM.
func (t entries) bendError(i int) float64 {
	if i == 1 {
		return 0
	}
	return t.slopeError(i-1) / (t.x[i] - t.x[i-2])
}

func (t entries) rowError(i int, at float64) float64 {
	share := t.share(i, at)
	return t.errors[i-1]*(1-share) + t.errors[i]*share
}

// sagging is the chord of step j, drawn on to an angle with a sag.
func (t entries) sagging(j int, sag, at float64) float64 {
	chord := t.y[j-1] + t.slope(j)*(at-t.x[j-1])
	return chord + sag*(at-t.x[j-1])*(at-t.x[j])
}

// floor is the least that the curve can be within step i, if the entries are right.
func (t entries) floor(i int, at float64) float64 {
	if i == 1 && t.blindStart {
		return math.Inf(-1)
	}
	return t.sagging(i, t.sags[i], at)
}

// ceiling is the most that the curve can be within step i, if the entries are right.
func (t entries) ceiling(i int, at float64) float64 {
	most := math.Inf(1)
	for _, j := range []int{i - 1, i + 1} {
		if j > 0 && j < len(t.x) {
			most = min(most, t.sagging(j, t.sags[i], at))
		}
	}
	return most
}
