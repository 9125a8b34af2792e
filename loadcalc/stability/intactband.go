package stability

import (
	"math"

	"plimsoll/loadcalc"
)

// This file bounds her intact levers, and their slope, by how her model hulls fit her cross curves.
// Its constants were set on exact hulls, loaded to fail by a thousandth.

const (
	// A model that misses by more than fullyHeard times the best is heard the less for it.
	fullyHeard = 2.5
	// beyondSpread widens the spread of the models on each side, since there are few of them.
	beyondSpread = 1
	// The next three are for when all is unexplained. hiddenBend is the bend, as a share of her BM, that no entry need show.
	// It shrinks as the cube of what is unexplained.
	hiddenBend = 0.55
	// ofGain is how much is in doubt of what a model adds to plain cubics.
	ofGain = 0.16
	// ofStep is how far a knee may lie from the model's, as a share of the step that holds it.
	ofStep = 0.165
	// wideStep is in degrees. In a narrower step, knees seldom hide each other, and the error between rows changes little.
	wideStep = 5
)

// A drawing is all that her models say of her KN.
type drawing struct {
	// tracings begin with the best.
	tracings []tracing
	// misses are those of the best.
	misses entries
	// bends are the most that she may bend away from the tracings in each step, as half of a second derivative.
	bends       []float64
	unexplained float64
	// rowGap is the share of her draught or displacement that is in doubt between two rows.
	rowGap float64
}

// intactBand joins KN by a spline, takes off KG, and sets limits about it.
func (w *working) intactBand(kn levers, cross *CrossCurves) *band {
	smooth := spline(kn.X, kn.Y)
	heeling := func(a angle) length { return w.KG * sin(a) }
	read := sample(0, kn.end(), smooth)
	d := w.draw(cross, read.X)
	roughness := atKnee
	if d.unexplained == 1 { // no model has taken out her knees, or a catamaran's corner
		roughness = atCorner
	}
	roughKM := kn.Y[1] / sin(kn.X[1])
	d.setBends(w.radius(roughKM), roughness, cross.rounding())
	low, high := d.limits()
	early, late := d.slopeLimits()
	return &band{
		read: read.less(heeling), low: low.less(heeling), high: high.less(heeling),
		early: early.less(heeling), late: late.less(heeling), tabulated: kn.X, km: d.km(),
	}
}

func (w *working) draw(cross *CrossCurves, angles []angle) *drawing {
	models := w.fitModels(cross)
	d := &drawing{unexplained: models.Unexplained, rowGap: rowGap(cross.KN[0].nearest(w.at), cross.KN[0].argument(w.at))}
	best := models.Hulls[0]
	for _, h := range models.Hulls {
		t := w.trace(h, d.unexplained, cross, angles)
		if heard := fullyHeard * float64(best.Misfit/h.Misfit); heard < 1 {
			t.moveTowards(&d.tracings[0], heard)
		}
		d.tracings = append(d.tracings, t)
	}
	d.misses = d.tracings[0].misses
	return d
}

// rowGap is the distance between two rows over her own figure, when she is midway. It is nothing at a row.
func rowGap(rows loadcalc.Curve[float64, float64], at float64) float64 {
	if len(rows.X) < 2 {
		return 0
	}
	i := entryAfter(rows.X, at)
	below, above := at-rows.X[i-1], rows.X[i]-at
	return 4 * math.Abs(below*above) / (below + above) / at
}

// setBends sums what the misses show, what the model may have got wrong, and what both may hide.
func (d *drawing) setBends(radius, roughness, rounding float64) {
	t := d.misses
	cubed := d.unexplained * d.unexplained * d.unexplained
	hidden := cubed * hiddenBend * radius * squareDegree
	d.bends = make([]float64, len(t.x))
	gains := d.tracings[0].gains()
	for i := 1; i < len(t.x); i++ {
		half := t.width(i) / 2
		shown := max(0, t.at(t.x[i]-half, roughness).error-rounding)
		atMiddle := shown + d.unexplained*ofGain*gains[i]
		d.bends[i] = atMiddle/(half*half) + (hidden+t.bendError(i))*d.wideness(i)
	}
}

// wideness is 1 for a wide step, and less for a narrow one.
func (d *drawing) wideness(i int) float64 { return min(1, d.misses.width(i)/wideStep) }

func (d *drawing) km() estimate {
	km := d.tracings[0].km
	var spread float64
	for _, t := range d.tracings {
		spread = max(spread, math.Abs(t.km.best-km.best))
	}
	km.error += (1 + beyondSpread) * spread
	return km
}

// limits are the least and the most that KN can be.
func (d *drawing) limits() (low, high levers) {
	t, angles := d.misses, d.tracings[0].kn.X
	low, high = blankLevers(angles), blankLevers(angles)
	for n, a := range angles {
		least, most := d.tracings[0].kn.Y[n], d.tracings[0].kn.Y[n]
		for _, other := range d.tracings {
			least, most = min(least, other.kn.Y[n]), max(most, other.kn.Y[n])
		}
		here := float64(a)
		i := entryAfter(t.x, here)
		doubt := length(d.bends[i]*t.arch(i, here)+t.rowError(i, here)) + beyondSpread*(most-least)
		low.Y[n], high.Y[n] = least-doubt, most+doubt
	}
	return low, high
}

// slopeLimits draws the curves that have the least and the greatest slope that KN can have.
func (d *drawing) slopeLimits() (early, late levers) {
	t, angles := d.misses, d.tracings[0].kn.X
	early, late = blankLevers(angles), blankLevers(angles)
	for n := 1; n < len(angles); n++ {
		here := float64(angles[n-1]+angles[n]) / 2
		i := entryAfter(t.x, here)
		// A knee moves about in step with her draught, so a gap between rows is a gap in angle too.
		shift := angle(d.unexplained * ofStep * (t.width(i) + here*d.rowGap))
		least, most := math.Inf(1), math.Inf(-1)
		for _, other := range d.tracings {
			ofMisses := other.kn.slopeNear(n, 0) - other.modelled.slopeNear(n, 0)
			for _, by := range [...]angle{-shift, 0, shift} {
				slope := other.modelled.slopeNear(n, by) + ofMisses
				least, most = min(least, slope), max(most, slope)
			}
		}
		doubt := d.bends[i]*t.width(i) + t.slopeError(i)*d.wideness(i)
		width := float64(angles[n] - angles[n-1])
		early.Y[n] = early.Y[n-1] + length(width*(least-doubt))
		late.Y[n] = late.Y[n-1] + length(width*(most+doubt))
	}
	return early, late
}

// slopeNear is in metres a degree, at some distance from the middle of the step that ends at point n.
func (c levers) slopeNear(n int, by angle) float64 {
	steps := math.Floor(float64(by / step))
	share := float64(by/step) - steps
	of := func(i int) float64 { return chord(c.X, c.Y, min(max(i, 1), len(c.X)-1)-1) }
	return of(n+int(steps))*(1-share) + of(n+int(steps)+1)*share
}
