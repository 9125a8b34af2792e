package stability

import (
	"cmp"
	"slices"

	"plimsoll/loadcalc"
)

// overKnee is how much further a curve may lie above its cubic than below it. A knee points upwards,
// and the bend before it hides it from the next term. Exact hulls have lain 2.3 times as far above.
const overKnee = 3

// hiddenKnee is the bend, as a share of her BM, that a step may have though no entry shows it: the knees of the deck edge
// and of the bilge can hide each other. Exact hulls have needed up to 0.2.
const hiddenKnee = 0.25

// damagedBand joins a damaged curve by straight lines, since it may have corners.
// Its limits are for her own displacement, at which she may be worse off than on the curve to either side.
func (w *working) damagedBand(d Damage) *band {
	gz := d.GZ
	series := slices.DeleteFunc(slices.Clone(w.booklet.Damage), func(other Damage) bool {
		return other.Name != d.Name || !slices.Equal(other.GZ.X, gz.X)
	})
	slices.SortFunc(series, func(a, b Damage) int { return cmp.Compare(a.Displacement, b.Displacement) })
	series = slices.CompactFunc(series, func(a, b Damage) bool { return a.Displacement == b.Displacement })
	points := make([]point, len(gz.X))
	for i, a := range gz.X {
		var kn loadcalc.Curve[mass, length]
		for _, other := range series {
			kn.Add(other.Displacement, other.GZ.Y[i]+other.KG*sin(a))
		}
		e := estimate{best: float64(gz.Y[i])}
		if _, between := kn.At(w.at.displacement); between {
			e = betweenRows(kn, w.at.displacement, ofLevers, unguided)
			e.best -= float64(d.KG * sin(a))
		}
		e.error += w.booklet.Cross.rounding()
		points[i] = point{a, e}
	}
	table := entriesOf(points)
	table.blindStart = w.KM == nil || gz.X[0] != 0
	if !table.blindStart {
		table.sags[1] = table.sagFromUpright(1, *w.KM)
		table.radius = w.radius(*w.KM)
	}
	roughness := whenDamaged
	if s := w.booklet.Sail; s != nil && s.Catamaran { // her bends do not go by her BM
		roughness, table.radius = atCorner, 0
	}
	return bandAbout(sample(gz.X[0], gz.X[len(gz.X)-1], gz.Nearest), table, roughness)
}

// bandAbout sets limits to a curve that was read from some entries.
func bandAbout(read levers, t entries, roughness float64) *band {
	b := &band{read: read, low: blankLevers(read.X), high: blankLevers(read.X)}
	for n, a := range read.X {
		here := float64(a)
		i := entryAfter(t.x, here)
		e := t.at(here, roughness)
		unseenBend := hiddenKnee*t.radius*squareDegree + t.bendError(i)
		e.error += unseenBend * t.arch(i, here)
		low := max(e.best-e.error, t.floor(i, here))
		high := min(e.best+overKnee*e.error, t.ceiling(i, here))
		low = min(low, high)
		rowError := t.rowError(i, here)
		b.low.Y[n] = length(low - rowError)
		b.high.Y[n] = length(high + rowError)
	}
	return b
}
