package stability

import (
	"math"

	"plimsoll/loadcalc"
)

// This file estimates a figure between two rows of a table, and its error.

const (
	// angleRounding is half of the tenth of a degree to which booklets give an angle.
	angleRounding = 0.05
	// angleMargin is for an angle of flooding or of the deck edge, which has no model and can bend more sharply than KN.
	angleMargin = 2
)

// rowDoubt says how far a figure may stray from the cubic through a table's rows.
type rowDoubt struct {
	// seen is a multiple of the greatest cubic term among the rows about her.
	seen float64
	// hidden is a share of the bend of 1/x, for a knee that shows in no row.
	hidden float64
}

// These were set on exact hulls.
var (
	// ofLevers is for KN, and for the angles that go with it. They have a knee at the draught that brings the deck edge or the bilge
	// to the water. It can fall between the rows and leave a table that looks smooth, most of all in a short one.
	ofLevers = rowDoubt{seen: 1.5, hidden: 0.2}
	// ofKM is for the chines on the turn of the bilge. Where her sides are upright, KM times the draught is near a parabola, so the cubic
	// term tells how much her section is turning.
	ofKM = rowDoubt{seen: 24}
	// ofGuidedKM is for the chines that a model has missed.
	ofGuidedKM = rowDoubt{seen: 12, hidden: 0.4}
)

const (
	// hiddenInThreeRows is the share of the bend of 1/x that covered every knee in 2,900 readings of such tables.
	hiddenInThreeRows = 0.5
	// hiddenInFourRows is for a table whose one cubic term is small by chance.
	hiddenInFourRows = 0.3
	// ofRowGain is how much is in doubt of what a guide adds to a plain cubic, when all is unexplained.
	ofRowGain = 0.5
)

// A rowGuide is a model's figure at any row, and the share of her bends that the model may have missed.
type rowGuide struct {
	figure      func(float64) float64
	unexplained float64
}

var unguided = rowGuide{figure: func(float64) float64 { return 0 }, unexplained: 1}

// rowsAbout are those that the cubic of a step and its error are worked from.
func rowsAbout[X, Y ~float64](c loadcalc.Curve[X, Y], at X) (rows loadcalc.Curve[float64, float64]) {
	const eachSide = 3
	after := entryAfter(c.X, at)
	for i := max(0, after-eachSide); i < min(len(c.X), after+eachSide+1); i++ {
		rows.Add(float64(c.X[i]), float64(c.Y[i]))
	}
	return rows
}

// timesArgument gives the product of each figure with its argument. KM and KN go much as 1/x does, so for a box that is a parabola.
func timesArgument(c loadcalc.Curve[float64, float64]) (product []float64) {
	for i, x := range c.X {
		product = append(product, x*c.Y[i])
	}
	return product
}

// betweenRows estimates a figure of a table by draught or displacement, from how far the nearest rows lie from a guide.
func betweenRows[X, Y ~float64](c loadcalc.Curve[X, Y], at X, doubt rowDoubt, guide rowGuide) estimate {
	if len(c.X) < 2 || at <= 0 {
		return estimate{best: float64(c.Nearest(at))}
	}
	rows, here := rowsAbout(c, at), float64(at)
	var misses loadcalc.Curve[float64, float64]
	for i, x := range rows.X {
		misses.Add(x, rows.Y[i]-guide.figure(x))
	}
	x, product := rows.X, timesArgument(misses)
	i := entryAfter(x, here)
	cubicOf := func(product []float64) float64 { return cubicBefore(x, product, i).at(here, 0).best / here }
	guided := guide.figure(here)
	byChord, byCubic := guided+misses.Nearest(here), guided+cubicOf(product)

	gain := guide.unexplained * ofRowGain * math.Abs(byCubic-cubicOf(timesArgument(rows)))
	arch := math.Abs((here - x[i-1]) * (x[i] - here))
	bendOfInverse := guide.unexplained * arch * math.Abs(rows.Nearest(here)) / (here * here)
	switch len(x) {
	case 2: // nothing shows how it bends, so it may bend as much as 1/x
		return estimate{byChord, gain + bendOfInverse}
	case 3: // nothing shows how its bend changes, so the whole of the bend is in doubt too
		return estimate{byCubic, gain + math.Abs(byCubic-byChord) + hiddenInThreeRows*bendOfInverse}
	}
	hidden := doubt.hidden
	if len(x) == 4 {
		hidden = max(hidden, hiddenInFourRows)
	}
	seen := turning(x, product, i) * arch * (x[i] - x[i-1]) / here
	return estimate{byCubic, gain + doubt.seen*seen + hidden*bendOfInverse}
}

// turning is the greatest cubic term of the runs of four rows that touch step i.
func turning(x, y []float64, i int) (most float64) {
	const entries = 4
	for from := max(0, i-entries+1); from <= i && from+entries <= len(x); from++ {
		terms := dividedDifferences(x[from:from+entries], y[from:from+entries])
		most = max(most, math.Abs(terms[entries-1]))
	}
	return most
}

// atTrim reads an estimate from the hydrostatic pages about her trim.
func (w *working) atTrim(on func(*loadcalc.Page) estimate) (e estimate) {
	e.best, _ = loadcalc.AtTrim(w.ship.Table, w.at.trim, func(p *loadcalc.Page) (float64, bool) {
		page := on(p)
		e.error = max(e.error, page.error)
		return page.best, true
	})
	return e
}

// draughtOn is where she floats by one page.
func (w *working) draughtOn(p *loadcalc.Page, guide rowGuide) length {
	return length(betweenRows(p.Displacement.Inverse(), w.at.displacement, rowDoubt{}, guide).best)
}

// closely is her attitude, with the draught estimated between the rows.
func (w *working) closely(draughts rowGuide) attitude {
	at := w.at
	at.draught = length(w.atTrim(func(p *loadcalc.Page) estimate { return estimate{best: float64(w.draughtOn(p, draughts))} }).best)
	return at
}

func (w *working) estimateKM(doubt rowDoubt, draughts, kms rowGuide) estimate {
	km := w.atTrim(func(p *loadcalc.Page) estimate { return betweenRows(p.KMT, w.draughtOn(p, draughts), doubt, kms) })
	km.error += w.booklet.Cross.rounding()
	return km
}

// estimate reads a grid that reaches her.
func (g Grid) estimate(at attitude, doubt rowDoubt, guide rowGuide) (e estimate) {
	e.best, _ = g.read(at, func(c loadcalc.Curve[float64, float64], x float64) (float64, bool) {
		page := betweenRows(c, x, doubt, guide)
		e.error = max(e.error, page.error)
		return page.best, true
	})
	return e
}

// angleIn is an angle that was read from a grid, as this view takes it and as the opposite view does.
func (v *view) angleIn(read angle, from Grid) (taken, opposite angle) {
	if _, tabulated := from.at(v.at); !tabulated || v.reading == asRead {
		return read, read
	}
	e := from.estimate(v.closely(unguided), ofLevers, unguided)
	e.error = angleMargin*e.error + roundingGain*angleRounding
	return angle(e.best - e.error), angle(e.best + e.error)
}
