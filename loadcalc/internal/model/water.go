package model

import "math"

// water is a waterline: her heel, and how high it lies above her keel.
type water struct{ sin, cos, level float64 }

func heeledTo(heel angle) (w water) {
	w.sin, w.cos = math.Sincos(heel.Radians())
	return w
}

// place gives a point along the waterline from the vertical through her keel, and above the waterline.
func (w water) place(p point) point {
	return point{p.y*w.cos + p.z*w.sin, p.z*w.cos - p.y*w.sin - w.level}
}

// immersion is the area under a waterline, and the breadth of that line. Each has its moment about the vertical through her keel.
type immersion struct{ area, moment, breadth, breadthMoment float64 }

func (a immersion) plus(b immersion, times float64) immersion {
	return immersion{
		a.area + times*b.area, a.moment + times*b.moment,
		a.breadth + times*b.breadth, a.breadthMoment + times*b.breadthMoment,
	}
}

// immerse sums triangles that fan out from a point on the waterline, so that only the wet edges count.
func (w water) immerse(solids []solid) (all immersion) {
	for _, s := range solids {
		var wet immersion
		from := w.place(s.outline[len(s.outline)-1])
		for _, corner := range s.outline {
			to := w.place(corner)
			switch {
			case from.z < 0 && to.z < 0:
				twice := from.y*to.z - to.y*from.z
				wet.area += twice / 2
				wet.moment += twice * (from.y + to.y) / 6
			case from.z < 0:
				wet = wet.plus(surfacing(from, to), 1)
			case to.z < 0:
				wet = wet.plus(surfacing(to, from), -1)
			}
			from = to
		}
		all = all.plus(wet, s.share)
	}
	return all
}

// surfacing is the share of an edge that rises from a wet point to a dry one.
func surfacing(wet, dry point) immersion {
	y := wet.y + (dry.y-wet.y)*wet.z/(wet.z-dry.z)
	area := -y * wet.z / 2
	return immersion{area, area * (wet.y + y) / 3, y, y * y / 2}
}

// narrowest stands for the breadth of a waterline that misses her, as it does on a hull too small to float.
const narrowest = 1e-6

func (a immersion) centre() float64 { return a.breadthMoment / max(a.breadth, narrowest) }

// kn and level are for an area near the one that is wet. The difference is a thin layer on the waterline.
func (a immersion) kn(area float64) float64 { return (a.moment + (area-a.area)*a.centre()) / area }

func (a immersion) level(w water, area float64) float64 {
	return w.level + (area-a.area)/max(a.breadth, narrowest)
}

// float moves the waterline until it nearly immerses an area: by Newton's method, or by halving where that strays.
func (w *water) float(solids []solid, area float64) immersion {
	const (
		closeEnough = 1e-4 // of the area; the thin layer leaves an error of about its square
		tries       = 30
		furthest    = 200.0 // metres from her keel
	)
	low, high := -furthest, furthest
	wet := w.immerse(solids)
	for try := 0; try < tries && math.Abs(area-wet.area) > closeEnough*area; try++ {
		if wet.area < area {
			low = w.level
		} else {
			high = w.level
		}
		w.level = wet.level(*w, area)
		if w.level <= low || w.level >= high {
			w.level = (low + high) / 2
		}
		wet = w.immerse(solids)
	}
	return wet
}
