package exacthull

import "math"

const (
	radian    = 180 / math.Pi // in degrees
	saltWater = 1.025
)

// point is metres to starboard of the centreline, and above the keel.
type point struct{ y, z float64 }

// part is an anticlockwise outline that runs for a share of her length. A flooded space has a negative share.
type part struct {
	outline []point
	share   float64
}

// body is all that gives a hull her buoyancy.
type body []part

// immersion is what lies under a waterline, for each metre of her length.
type immersion struct {
	level   float64 // of the water, above the keel
	area    float64
	moment  float64 // of the area, about the vertical through the keel
	breadth float64 // of the waterline
}

func (i immersion) kn() float64 { return i.moment / i.area }

// heeled turns a point about the keel.
func (p point) heeled(sin, cos float64) point { return point{p.y*cos + p.z*sin, p.z*cos - p.y*sin} }

// clip integrates round the wet edges by Green's theorem, to which the waterline itself adds nothing.
func (b body) clip(heel, level float64) immersion {
	sin, cos := math.Sincos(heel / radian)
	wet := immersion{level: level}
	for _, part := range b {
		last := part.outline[len(part.outline)-1].heeled(sin, cos)
		for _, corner := range part.outline {
			p, q := last, corner.heeled(sin, cos)
			last = q
			if p.z > level && q.z > level {
				continue
			}
			if p.z > level || q.z > level {
				crossing := point{p.y + (q.y-p.y)*(level-p.z)/(q.z-p.z), level}
				if q.z > level {
					q = crossing
					wet.breadth += part.share * crossing.y
				} else {
					p = crossing
					wet.breadth -= part.share * crossing.y
				}
			}
			rise := part.share * (q.z - p.z)
			wet.area += rise * (p.y + q.y) / 2
			wet.moment += rise * (p.y*p.y + p.y*q.y + q.y*q.y) / 6
		}
	}
	return wet
}

// float finds the waterline that immerses an area, by Newton's method from a guess, or by halving where that strays.
func (b body) float(heel, area, guess float64) immersion {
	low, high := -100.0, 100.0
	for level := guess; ; {
		wet := b.clip(heel, level)
		if math.Abs(wet.area-area) < 1e-9*area || high-low < 1e-9 {
			return wet
		}
		if wet.area < area {
			low = level
		} else {
			high = level
		}
		level += (area - wet.area) / wet.breadth
		if !(level > low && level < high) {
			level = (low + high) / 2
		}
	}
}

// km is the slope of KN at upright.
func (b body) km(area float64) float64 {
	const slight = 0.001
	return b.float(slight, area, 0).kn() / math.Sin(slight/radian)
}

// kn is KN at every step, up to an angle.
func (b body) kn(area, to float64) (c curve) {
	var wet immersion
	for i := 0; angleAt(i) <= to; i++ {
		wet = b.float(angleAt(i), area, wet.level)
		c = append(c, wet.kn())
	}
	return c
}

// immerses is the heel at which a point goes under, or 90° if it is still dry there.
func (b body) immerses(p point, area float64) float64 {
	var wet immersion
	return bisect(0, 90, func(heel float64) bool {
		wet = b.float(heel, area, wet.level)
		return p.heeled(math.Sincos(heel/radian)).z > wet.level
	})
}

// bisect finds where a test stops holding, to a part in 65,000.
func bisect(holds, fails float64, test func(float64) bool) float64 {
	for range 16 {
		if middle := (holds + fails) / 2; test(middle) {
			holds = middle
		} else {
			fails = middle
		}
	}
	return holds
}
