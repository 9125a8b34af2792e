package model

import "math"

// This file draws the hulls that the fits start from. Its proportions are only likely ones, and the fit moves them all.

// A kind of hull has three figures from 0 to 1, and some sections for her ends.
type kind struct {
	fine, vee, round float64
	ends             int
}

var (
	prisms = []kind{{round: 0.3}, {vee: 0.3, round: 0.05}}
	shapes = []kind{
		{fine: 0, vee: 0, round: 0.2, ends: 2},      // a barge with raked ends
		{fine: 0.4, vee: 0.4, round: 0.05, ends: 3}, // a hard chine
		{fine: 0.9, vee: 0.1, round: 0.5, ends: 4},  // a round bilge, with long ends
		{fine: 1, vee: 0, round: 0.05, ends: 6},     // a flat bottom with rocker
		{fine: 1, vee: 0.5, round: 0.3, ends: 3},    // a deep canoe
	}
)

// shapes are those that she is fitted from. Much turns on the bottom of a catamaran's hulls, of which her tables show little.
func (s Size) shapes() []kind {
	if s.twin() {
		return shapes
	}
	return shapes[:3]
}

// A guess is some sections, and how far each of their figures is likely to be out. A figure with no play is fixed.
type guess struct {
	sections, play []section
	// houses are the sections that stand on her deck, wherever the fit puts that.
	houses []int
}

func (g *guess) add(s, play section) {
	g.sections, g.play = append(g.sections, s), append(g.play, play)
}

// lines are the main sizes of a guess, in metres. Each breadth is that of one hull.
type lines struct {
	kind
	centre, half float64
	// keel is the height at which her hull begins, above any fin.
	keel, waterline, deck float64
	// meanDepth is her immersed area over her waterline.
	meanDepth float64
}

const sharePlay = 0.2

func (s Size) meanDepth() float64 { return float64(s.Area) / float64(s.Waterline) }

// gyration is the radius of her waterplane about her centreline, from her BM.
func (s Size) gyration() float64 {
	kb := s.Draught - length(s.meanDepth()/2)
	return math.Sqrt(float64(max(s.KM-kb, s.KM/10)) * s.meanDepth())
}

// twin reports whether she has two hulls. One has a radius of 0.3 to 0.5 of its mean breadth.
func (s Size) twin() bool { return s.gyration() > 0.65*float64(s.Waterline) }

func (s Size) breadth() float64 {
	if s.twin() {
		return 2*s.gyration() + 0.7*float64(s.Waterline)
	}
	return math.Sqrt(12) * s.gyration() // that of a box
}

func (s Size) guess(k kind, depth float64) (g guess) {
	l := lines{kind: k, half: s.breadth() / 2 * (1.02 + 0.15*k.fine), waterline: float64(s.Draught), deck: depth, meanDepth: s.meanDepth()}
	l.keel = max(0, l.waterline-l.meanDepth*(1.05+0.6*k.fine+k.vee))
	if s.twin() {
		l.centre, l.half = s.gyration(), float64(s.Waterline)/4*(1.1+k.fine)
	}
	l.addHull(&g)
	if s.twin() {
		l.addBridge(&g)
	} else {
		l.addHouses(&g, float64(s.Stow))
	}
	if l.keel > 0 {
		fin := box(l.half/6, 0, l.keel, 0.05+0.3*k.fine)
		fin[offset] = l.centre
		g.add(fin, section{top: l.keel / 5, share: sharePlay})
	}
	scale := float64(s.Area) / Load{Draught: s.Draught}.area(solidsOf(g.sections))
	for i := range g.sections {
		g.sections[i][share] *= scale
	}
	return g
}

func (l lines) height() float64 { return l.deck - l.keel }

// addHull adds her midship section, and then sections that grow narrower and shallower towards her ends.
func (l lines) addHull(g *guess) {
	radius := min(l.half, l.height())
	inEnds, ends := 0.1+0.7*l.fine, float64(max(1, l.ends))
	for i := range l.ends + 1 {
		out := float64(i) / ends
		s := section{
			offset: l.centre, bottom: l.keel + 0.8*out*out*(l.waterline-l.keel),
			deadrise: l.vee * l.meanDepth, bilge: (0.9 - 0.5*out) * l.half,
			top: l.deck + out*out*l.height()/20, half: (1 - 0.3*out*out) * l.half,
			share: inEnds / ends,
		}
		play := section{
			offset: l.centre / 20, bottom: l.meanDepth / 4, deadrise: l.meanDepth / 4, bilge: l.half / 5,
			top: l.height() / 10, half: l.half / 10, share: sharePlay,
		}
		if i == 0 {
			s[share], play[camber] = 1-inEnds, l.half/20
		}
		if i <= 1 {
			s[round], play[round] = l.round*radius, radius/4
		} else { // a sharp bilge is quicker to work, and does as well so far out
			s[deadrise] += l.round / 2 * l.meanDepth
		}
		g.add(s, play)
	}
}

func box(halfBreadth, from, to, ofLength float64) section {
	return section{bottom: from, bilge: halfBreadth, top: to, half: halfBreadth, share: ofLength}
}

// addHouses adds a hatch coaming or a coachroof, and then her deck timber or else a forecastle.
func (l lines) addHouses(g *guess, stow float64) {
	coaming := box(0.65*l.half, l.deck, l.deck+l.height()/7, 0.15)
	upper := box(0.9*l.half, l.deck, l.deck+l.height()/3, 0.05)
	if stow > 0 {
		upper = box(l.half, l.deck, l.deck+stow, 0.6)
	}
	sheer := l.height() / 30
	if l.ends == 0 {
		sheer /= 100
	}
	for _, house := range []section{coaming, upper} {
		g.houses = append(g.houses, len(g.sections))
		g.add(house, box(l.half/5, sheer, l.height()/5, sharePlay))
	}
}

// addBridge adds the deck between two hulls, and a knuckle that widens them above the water.
func (l lines) addBridge(g *guess) {
	g.add(box(l.centre-l.half, l.deck-l.height()/4, l.deck, 0.5), box(l.half/5, l.height()/10, l.height()/5, sharePlay))
	knuckle := box(l.half, l.waterline+(l.waterline-l.keel)/2, l.deck, 0.05)
	knuckle[offset] = l.centre
	g.add(knuckle, section{bottom: l.height() / 5, share: sharePlay})
}

// likelyDepth tries decks at some shares of her breadth above her draught. Her freeboard deck need not be the top of her hull.
func (s Size) likelyDepth(readings []Reading) (depth float64) {
	const leastFreeboard, growth = 0.05, 1.2
	mostFreeboard := 1.0
	if s.twin() { // a higher deck might never go under in her tables, and then the fit could not bring it down
		mostFreeboard = 0.25
	}
	least := math.Inf(1)
	for freeboard := leastFreeboard; freeboard < mostFreeboard; freeboard *= growth {
		deck := float64(s.Draught) + freeboard*s.breadth()
		f := newFitting(s.guess(prisms[0], deck), s, readings)
		if cost := f.first().cost; cost < least || depth == 0 {
			least, depth = cost, deck
		}
	}
	return depth
}
