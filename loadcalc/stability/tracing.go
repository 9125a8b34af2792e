package stability

import (
	"math"
	"slices"

	"plimsoll/loadcalc/internal/model"
)

// wideGap is the gap between rows over which she may stray from a model by its whole misfit. It was set on a real booklet.
const wideGap = 0.2

// A tracing is her KN by one model, which is moved to pass through her entries.
type tracing struct {
	// modelled is the model's own KN, and kn is hers.
	modelled, kn levers
	// misses are how far her entries lie from the model, at her own draught.
	misses entries
	// km is zero if her table has none.
	km estimate
}

func (w *working) trace(h *model.Hull, unexplained float64, cross *CrossCurves, angles []angle) (t tracing) {
	guide := func(figure func(row float64) length) rowGuide {
		return rowGuide{func(row float64) float64 { return float64(figure(row)) }, unexplained}
	}
	draughts := guide(func(row float64) length { return h.Draught(w.areaOf(mass(row))) })
	at := w.closely(draughts)
	load := w.loadAt(cross.KN[0], cross.KN[0].argument(at))

	var misses []point
	for j, own := range h.KN(load, cross.Angles...) {
		grid, heel := cross.KN[j], cross.Angles[j]
		if _, reaches := grid.at(w.at); !reaches {
			continue
		}
		miss := grid.estimate(at, ofLevers, guide(func(row float64) length {
			if row == grid.argument(at) {
				return own
			}
			return h.AtRow(w.loadAt(grid, row), heel)
		}))
		miss.best -= float64(own)
		miss.error += cross.rounding() + float64(h.Misfit)*rowGap(grid.nearest(at), grid.argument(at))/wideGap
		misses = append(misses, point{heel, miss})
	}
	if w.KM != nil {
		kms := guide(func(row float64) length { return h.KM(model.Load{Draught: length(row)}) })
		t.km = w.estimateKM(ofGuidedKM, draughts, kms)
	}
	// KM gives the slope at upright, unless her cross curves begin so near it that they do.
	byKM := w.KM != nil && misses[0].at >= 2*model.Slight
	if byKM {
		share := float64(sin(model.Slight))
		miss := t.km.best - float64(h.KM(load))
		misses = slices.Insert(misses, 0, point{model.Slight, estimate{miss * share, t.km.error * share}})
	}
	t.misses = entriesOf(fromPort(misses, !byKM))

	t.modelled = blankLevers(angles)
	t.modelled.Y = h.KN(load, angles...)
	t.kn = blankLevers(angles)
	for n, a := range angles {
		t.kn.Y[n] = t.modelled.Y[n] + length(t.misses.at(float64(a), 0).best)
	}
	return t
}

// fromPort puts two entries before the first, since the curve is the same to port. They tell how it bends near upright.
func fromPort(points []point, withUpright bool) (all []point) {
	for _, p := range []point{points[1], points[0]} {
		all = append(all, point{-p.at, estimate{-p.best, p.error}})
	}
	if withUpright {
		all = append(all, point{})
	}
	return append(all, points...)
}

// moveTowards leaves a tracing only a share of its distance from another.
func (t *tracing) moveTowards(best *tracing, share float64) {
	for n, kn := range best.kn.Y {
		t.kn.Y[n] = kn + length(share)*(t.kn.Y[n]-kn)
		t.modelled.Y[n] = best.modelled.Y[n] + length(share)*(t.modelled.Y[n]-best.modelled.Y[n])
	}
	t.km.best = best.km.best + share*(t.km.best-best.km.best)
}

// gains are the most that the model adds in each step, to what cubics through its own entries would give.
func (t *tracing) gains() []float64 {
	var points []point
	for _, x := range t.misses.x {
		kn := float64(t.modelled.Nearest(angle(math.Abs(x))))
		points = append(points, point{angle(x), estimate{best: math.Copysign(1, x) * kn}})
	}
	plain := entriesOf(points)
	gains := make([]float64, len(points))
	for n, a := range t.modelled.X {
		i := entryAfter(plain.x, float64(a))
		gains[i] = max(gains[i], math.Abs(float64(t.modelled.Y[n])-plain.at(float64(a), 0).best))
	}
	return gains
}
