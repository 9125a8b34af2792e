package stability

// A crest is the greatest lever, and its angle.
type crest struct {
	at angle
	gz length
	// rising says that the curve stops while it may still rise.
	rising bool
}

// crest looks from an angle, which the curve must reach, up to flooding.
func (v *view) crest(from angle) crest {
	end := v.short(v.gz.end())
	if end < from {
		return crest{at: end}
	}
	at, gz := v.gz.peak(from, end)
	return crest{at: v.crestAngle(unheeled, from, end), gz: gz, rising: at == v.gz.end() && v.short(180) > at}
}

// crestAngle is where she has most lever in hand, between two angles. Against her, it is the first that it can be.
func (v *view) crestAngle(heeling func(angle) length, from, to angle) angle {
	if v.reading == asRead {
		at, _ := v.gz.less(heeling).peak(from, to)
		return at
	}
	first, _ := v.crestBetween(heeling, from, to)
	return first
}

// crestBetween gives the first and the last angle at which she can have most lever in hand.
// It cannot lie where she surely has less than elsewhere, nor where her levers surely still rise, or surely fall.
func (v *view) crestBetween(heeling func(angle) length, from, to angle) (first, last angle) {
	listed := v.withList(heeling)
	_, height := v.band.low.less(listed).peak(from, to)
	first, last = to, from
	for i, a := range v.band.high.X {
		if a >= from && a < to+step && v.band.high.Y[i]-listed(a) >= height {
			first, last = min(first, a), a
		}
	}
	first, last = max(from, first-step), min(to, last+step)
	return v.band.early.less(listed).summit(first, last), v.band.late.less(listed).summit(first, last)
}

func (v *view) withList(heeling func(angle) length) func(angle) length {
	return func(a angle) length { return heeling(a) + v.offCentre*cos(a) }
}

// crestOr30 is where a catamaran's areas end. An early crest gives her less area and a higher limit.
func (v *view) crestOr30() angle { return max(min(v.crest(0).at, 30), step) }
