package stability

import (
	"math"
	"slices"

	"plimsoll/loadcalc"
	"plimsoll/loadcalc/codes"
)

// negligible is the error in an area that needs no warning.
const negligible Area = 0.002

// righting draws her curve of righting levers, if her tables give one.
func (w *working) righting() {
	cross, table := w.booklet.Cross, CrossCurvesTable
	if w.stow.whole {
		cross, table = w.booklet.TimberCross, TimberCrossTable
	}
	if cross == nil || !w.at.afloat || !w.trusts(table, "") {
		return
	}
	kn, reaches := w.readKN(cross)
	if !reaches {
		w.doubt(codes.OutsideCrossCurves, "The displacement, draught or trim is outside the cross curves.")
		return
	}
	// Near upright, KN is KM·sin θ and a little more.
	const (
		nearUpright = 10 // degrees
		moreTimes   = 1.05
		moreMetres  = 0.05
	)
	first := kn.X[1]
	impliedKM := kn.Y[1] / sin(first)
	if w.KM != nil && first <= nearUpright && impliedKM > *w.KM*moreTimes+moreMetres {
		w.doubt(codes.CrossCurvesDisagree,
			"The cross curves give a KM of %.2f m against the hydrostatic table's %.2f m. Check their units and their assumed KG.",
			impliedKM, *w.KM)
	}
	w.curve = w.intactBand(kn, cross)
	w.curve.remedy = "The cross curves are too sparse: give KN at closer angles, in closer rows."
	w.warnOfSparseness()
	if w.stow.whole {
		w.shortenStow()
	}
	w.describeCurve()
}

// readKN gives KN from upright, in straight lines between the rows. It needs two angles that reach her.
func (w *working) readKN(cross *CrossCurves) (kn levers, reaches bool) {
	kn.Add(0, 0)
	for i, grid := range cross.KN {
		if lever, found := grid.at(w.at); found {
			kn.Add(cross.Angles[i], length(lever))
		}
	}
	return kn, len(kn.X) > 2
}

func (w *working) warnOfSparseness() {
	var overstated Area
	for _, span := range [][2]angle{{0, 30}, {0, 40}, {30, 40}} {
		from, to := span[0], min(span[1], w.curve.read.end())
		overstated = max(overstated, *w.curve.read.area(from, to)-*w.curve.low.area(from, to))
	}
	if overstated > negligible {
		w.note(codes.SparseCrossCurves,
			"The cross curves are too sparse to fix the areas closely: each may be overstated by about %.3f m·rad. "+
				"Give KN at every 5°, in closer rows.", overstated)
	}
}

// describeCurve gives the stage its levers, its areas and its list.
func (w *working) describeCurve() {
	gz := w.plainly().gz
	for i, a := range gz.X {
		if math.Mod(float64(a), 5) == 0 || slices.Contains(w.curve.tabulated, a) {
			w.GZ = append(w.GZ, [2]float64{float64(a), float64(gz.Y[i])})
		}
	}
	w.To30 = gz.area(0, 30)
	if w.Flooding != nil || len(w.booklet.Flooding.Pages) == 0 {
		w.To40 = gz.area(0, w.short(40))
		w.From30 = gz.area(30, w.short(40))
	}
	rest, _, floats := gz.positive()
	if floats {
		w.List = new(angle(math.Copysign(float64(rest), float64(w.TCG))))
	}
	switch {
	case !floats:
		w.note(codes.Capsizes, "She has no positive righting lever at any angle in the cross curves.")
	case w.GM != nil && *w.GM <= 0:
		w.note(codes.Loll, "GM is negative: she lolls to %.1f°, on either side.", rest)
	}
}

// deckEdge is the angle at which it goes under, as the booklet gives it. Failing that, it is the angle for a wall-sided ship.
func (w *working) deckEdge() (edge angle, tabulated bool) {
	if w.booklet.DeckEdgeAngle != nil {
		return *w.booklet.DeckEdgeAngle, true
	}
	if degrees, given := w.booklet.DeckEdge.at(w.at); given {
		return angle(degrees), true
	}
	c := w.ship.Certificate
	freeboard := c.SummerDraught + c.Freeboards[loadcalc.Summer] - w.amidships().draught
	return loadcalc.Atan(float64(2 * max(freeboard, 0) / w.ship.Breadth)), false
}
