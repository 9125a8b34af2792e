package stability

import (
	"cmp"
	"slices"

	"plimsoll/loadcalc"
	"plimsoll/loadcalc/codes"
)

var stowRules = ruleSet{applies: func(w *working) bool { return w.stow.carried }, rules: (*working).stowHeights}

const (
	// The lightest and the heaviest that deck timber weighs, in tonnes for each cubic metre of her breadth, its length and its height.
	// They are stowage factors of 4 and 1.33 m³/t, which lie outside those of pulpwood and of wet logs.
	lightestStow, heaviestStow = 0.25, 0.75
	// A stow is whole if it has wholeShare of the length that the curves assume. Where the ship file does not give that length,
	// it is whole from leastWell of the LBP, which is the least that a timber ship has between her superstructures.
	wholeShare, leastWell = 0.95, 0.6
)

// A stow is her deck timber, taken together.
type stow struct {
	carried bool
	// lowest and highest are nil unless every part has its height.
	lowest, highest *length
	// whole says that it earns the timber cross curves (IS Code A 3.3.2; Gambia Fifth Schedule 9.6). lacks says why it does not.
	whole bool
	lacks string
	// sure is the share of their buoyancy that it is known to give.
	sure length
}

func (b *Booklet) stowOf(ship *loadcalc.Ship, items []Item) stow {
	var parts []Item
	for _, item := range items {
		if item.Kind == Timber && item.Weight > 0 {
			parts = append(parts, item)
		}
	}
	s := stow{carried: len(parts) > 0, lacks: "That needs timber cross curves, and a stow as high as they assume."}
	if !s.carried || slices.ContainsFunc(parts, func(i Item) bool { return i.Height == nil }) {
		return s
	}
	byHeight := func(a, b Item) int { return cmp.Compare(*a.Height, *b.Height) }
	s.lowest = slices.MinFunc(parts, byHeight).Height
	s.highest = slices.MaxFunc(parts, byHeight).Height
	if b.TimberCross == nil || *s.lowest < b.TimberHeight {
		return s
	}
	shortest, longest := stowLength(parts, ship.Breadth)
	s.whole = longest >= cmp.Or(wholeShare*b.TimberLength, leastWell*ship.LBP)
	s.sure = min(1, shortest/cmp.Or(b.TimberLength, ship.LBP))
	s.lacks = "By its ends or its weight, the stow is too short to cover her deck from superstructure to superstructure."
	return s
}

// stowLength bounds how much of her deck the timber covers from side to side, by its weight and by its ends.
func stowLength(parts []Item, breadth length) (shortest, longest length) {
	var spans []Span
	for _, part := range parts {
		lengthAt := func(density length) length { return length(part.Weight) / (density * breadth * *part.Height) }
		shortest += lengthAt(heaviestStow)
		longest += lengthAt(lightestStow)
		if part.Aft != nil {
			spans = append(spans, Span{*part.Aft, *part.Forward})
		}
	}
	if len(spans) < len(parts) {
		return shortest, longest
	}
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.Aft, b.Aft) })
	var covered length
	reached := spans[0].Aft
	for _, span := range spans {
		covered += max(0, span.Forward-max(span.Aft, reached))
		reached = max(reached, span.Forward)
	}
	covered = min(covered, longest)
	return covered, covered
}

// shortenStow lowers the least levers towards her hull's own, for the part of a whole stow that she may not have.
func (w *working) shortenStow() {
	if w.stow.sure >= 1-tie {
		return
	}
	const remedy = "The timber stow may be shorter than its cross curves assume. " +
		"Give aft_m and fwd_m in each timber row, and timber_length_m under [stability]."
	var kn levers
	var reaches bool
	if w.booklet.Cross != nil && w.trusts(CrossCurvesTable, "") {
		kn, reaches = w.readKN(w.booklet.Cross)
	}
	if !reaches {
		if w.stow.sure < wholeShare {
			w.doubt(codes.TimberNotCredited, remedy)
		}
		return
	}
	hull := w.intactBand(kn, w.booklet.Cross).low
	low := w.curve.low
	for i, a := range low.X {
		low.Y[i] -= (1 - w.stow.sure) * max(0, low.Y[i]-hull.Nearest(a))
	}
	if w.stow.sure < wholeShare {
		w.curve.remedy = remedy
	}
}

// remarkOnStow says what the condition and the timber lines do not bear out.
func (w *working) remarkOnStow() {
	switch {
	case w.stow.carried && !w.stow.whole:
		w.note(codes.TimberNotCredited, "The timber's buoyancy is not counted. %s", w.stow.lacks)
	case !w.stow.carried && w.in.TimberLines:
		w.doubt(codes.NoTimberItem, "She is loading to her timber lines, but no item is of the kind timber. Mark the deck cargo as timber.")
	}
}

// stowHeights holds the deck timber between its least and greatest heights (Gambia Third Schedule 30.6.1 and 30.3).
func (w *working) stowHeights() (rules []rule) {
	heightsGiven := []need{{met: func(w *working) bool {
		if w.stow.lowest == nil {
			w.doubt(codes.NoTimberHeight, "The height of the deck timber is not given. Add height_m to each timber item.")
		}
		return w.stow.lowest != nil
	}}}
	if !w.in.NoWinter {
		rules = append(rules, rule{
			clause: gambiaSchedule + "30.3", name: "Height of deck timber in winter", unit: "m",
			sense: atMost, limit: float64(w.ship.Breadth / 3), needs: heightsGiven,
			measure: func(v *view) figure { return figureOf(v.stow.highest) },
		})
	}
	if !w.in.TimberLines || !w.needsTimberLines() {
		return rules
	}
	least := w.ship.Certificate.Rules.SuperstructureHeight(w.ship.Length)
	if w.stow.lowest != nil && *w.stow.lowest < least-tie {
		w.note(codes.TimberTooLow, "A stow under %.2f m does not earn the timber lines. Stow it higher, or keep to the ordinary lines.", least)
	}
	return append(rules, rule{
		clause: gambiaSchedule + "30.6.1", name: "Least height of deck timber", unit: "m", limit: float64(least), needs: heightsGiven,
		measure: func(v *view) figure { return figureOf(v.stow.lowest) },
	})
}

// needsTimberLines reports whether she has timber lines, and may lie deeper than
// an ordinary line that the voyage can meet (Gambia Third Schedule 26.1).
func (w *working) needsTimberLines() bool {
	if _, marked := w.ship.Certificate.Freeboards[loadcalc.TimberSummer]; !marked {
		return false
	}
	season := loadcalc.WinterNorthAtlantic
	if w.in.NoWinter {
		season = loadcalc.Summer
	}
	const withTimber = false
	_, draught := w.lineFor(season, withTimber)
	if draught == 0 && !w.in.NoWinter { // a ship with no WNA line keeps out of those waters
		_, draught = w.lineFor(loadcalc.Winter, withTimber)
	}
	return w.Draught.Midship == nil || *w.Draught.Midship > draught
}
