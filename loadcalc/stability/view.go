package stability

import "plimsoll/loadcalc/codes"

// A band is the righting levers of the upright ship as her tables give them, and the least and the most that they can be.
// The curves have the same angles.
type band struct {
	read, low, high levers
	// early and late have the least and the greatest slope that she can have.
	// They place the greatest lever, which no rule asks of a damaged curve.
	early, late levers
	// tabulated are the angles of her cross curves, and km is the slope at upright. A damaged curve has neither.
	tabulated []angle
	km        estimate
	// remedy says how to narrow it.
	remedy string
	// views are those made so far, by their reading.
	views [readings][]*view
}

// reading is how her tables are read between their rows and columns.
type reading int

const (
	asRead reading = iota
	// againstHer must pass too, for her to pass.
	againstHer
	readings
)

// A view is the ship as one rule sees her: with her list or without it, and with her tables read plainly or against her.
type view struct {
	*working
	reading   reading
	offCentre length
	// gz are her levers towards her list. opposite are the same, read the other way, for where a greater lever counts against her.
	gz, opposite levers
	band         *band
	gm           *length
	// floodsAt is her flooding angle, and floodsOpposite the same read the other way.
	floodsAt, floodsOpposite angle
}

// views gives her with her list, and then without it: a list moves the greatest lever to a later angle, and must not help her.
func (w *working) views(curve *band, how reading) []*view {
	if curve != nil && curve.views[how] != nil {
		return curve.views[how]
	}
	views := []*view{w.view(curve, how, w.TCG.Abs())}
	if w.TCG != 0 {
		views = append(views, w.view(curve, how, 0))
	}
	if curve != nil {
		curve.views[how] = views
	}
	return views
}

// plainly is her intact levers with her list, as her tables give them.
func (w *working) plainly() *view { return w.views(w.curve, asRead)[0] }

func (w *working) view(curve *band, how reading, offCentre length) *view {
	v := &view{working: w, band: curve, reading: how, offCentre: offCentre, gm: w.GM, floodsAt: 180, floodsOpposite: 180}
	if w.Flooding != nil {
		v.floodsAt, v.floodsOpposite = v.angleIn(*w.Flooding, w.booklet.Flooding)
	}
	if how == againstHer && w.GM != nil {
		v.gm = new(w.leastKM() - w.KG)
	}
	listing := func(a angle) length { return offCentre * cos(a) }
	switch {
	case curve == nil:
	case how == asRead:
		v.gz = curve.read.less(listing)
		v.opposite = v.gz
	default:
		v.gz = curve.low.less(listing)
		v.opposite = curve.high.less(listing)
	}
	return v
}

// leastKM goes by her hydrostatic table alone, unless her models settle it more closely.
func (w *working) leastKM() length {
	km := w.estimateKM(ofKM, unguided, unguided)
	if w.curve != nil && w.curve.km.error < km.error {
		km = w.curve.km
	}
	return length(km.best - km.error)
}

// short is an angle, or the flooding angle in this view if that is less.
func (v *view) short(of angle) angle { return min(of, v.floodsAt) }

// areaTo ends at an angle, or where she floods. If her levers have vanished by then, it is a later flooding that counts against her.
func (v *view) areaTo(from, to angle) *Area {
	area, other := v.gz.area(from, v.short(to)), v.gz.area(from, min(to, v.floodsOpposite))
	if area != nil && other != nil && *other < *area {
		return other
	}
	return area
}

// leverAt is GZ on either side of upright. Positive angles are towards her list.
func (v *view) leverAt(a angle) length {
	if a >= 0 {
		return v.gz.Nearest(a)
	}
	return -v.opposite.Nearest(-a) - 2*v.offCentre*cos(a)
}

func unheeled(angle) length { return 0 }

// heelUnder is where she comes to rest under a heeling lever, or nil if she does not within the cross curves.
func (v *view) heelUnder(heeling func(angle) length) *angle {
	rest, _, rights := v.gz.less(heeling).positive()
	if !rights {
		return nil
	}
	return &rest
}

// heelWithin holds the heel under a lever against a limit.
func (v *view) heelWithin(limit angle, heeling func(angle) length) figure {
	f := figureOf(v.heelUnder(heeling)).against(float64(limit))
	f.hopeless = f.value == nil && v.gz.end() >= limit
	return f
}

// edgeRule holds a heel to a limit, and to a share of the angle at which the deck edge goes under.
// The booklet's angle can fail her. That of a wall-sided ship of her freeboard can only pass her.
func (w *working) edgeRule(r rule, shareOfEdge angle, heeling func(angle) length) rule {
	edge, tabulated := w.deckEdge()
	limit := angle(r.limit)
	if tabulated {
		limit = min(limit, shareOfEdge*edge)
	}
	clearOfEdge := func(w *working) bool {
		heel := w.views(w.curve, againstHer)[0].heelUnder(heeling)
		if tabulated || heel == nil || *heel > limit || *heel <= shareOfEdge*edge {
			return true
		}
		w.doubt(codes.NoDeckEdge, "A heel of %.1f° may bring the deck edge too near the water. "+
			"Under [stability], give deck_edge_deg, or deck_edge_angles that reach this draught and trim.", *heel)
		return false
	}
	r.needs = append(r.needs, needsTable(DeckEdgeTable, ""), need{met: clearOfEdge, onlyToPass: true})
	r.measure = func(v *view) figure {
		if tabulated {
			here, _ := v.angleIn(edge, w.booklet.DeckEdge)
			return v.heelWithin(min(angle(r.limit), shareOfEdge*here), heeling)
		}
		return v.heelWithin(limit, heeling)
	}
	return r
}
