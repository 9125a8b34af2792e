package exacthull

import (
	"math"
	"math/rand/v2"
	"slices"
)

// dice make every choice for one hull, so that its seed replays it.
type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }
func (d dice) oneIn(n int) bool                  { return d.IntN(n) == 0 }
func pick[T any](d dice, from ...T) T            { return from[d.IntN(len(from))] }

// trade decides which criteria bind her.
type trade string

const (
	cargo     trade = "cargo"
	timber    trade = "timber"
	grain     trade = "grain"
	passenger trade = "passenger"
	sloop     trade = "sloop"
	catamaran trade = "catamaran"
)

var trades = []trade{cargo, timber, grain, passenger, cargo, sloop, catamaran}

// hull is a vessel, and all that is true of her however she is loaded.
type hull struct {
	trade                  trade
	length, breadth, depth float64
	lightest, deepest      float64 // draughts
	shaped                 bool    // otherwise she is a prism
	keel                   float64 // the depth of a fin under her hull
	bare                   body
	weatherHull            body // of a catamaran
	intact                 body // with her deck timber
	damaged                body // or nil
	opening                *point
	gambia                 bool // otherwise the IS Code
	weather, sharpBilge    bool
	stowHeight, stowWeight float64
	compartments           int
	intermediate           bool // the damage is a stage before equalisation
	class                  int
	offshore               bool
	emersionGiven          bool // in her booklet; otherwise her weather hull is taken to emerge at the greatest GZ
}

// stowShare is how much of her length the deck timber covers.
const stowShare = 0.8

func (h *hull) sails() bool { return h.trade == sloop || h.trade == catamaran }

// lastAngle is as far as any criterion looks.
func (h *hull) lastAngle() float64 {
	if h.trade == sloop {
		return 180
	}
	return 90
}

func (h *hull) weightOf(area float64) float64  { return area * h.length * saltWater }
func (h *hull) areaAt(draught float64) float64 { return h.bare.clip(0, draught).area }
func (h *hull) deckEdge() point                { return point{h.breadth / 2, h.depth} }

// newHull goes round the trades by her seed. Every other round has shaped hulls.
func newHull(seed uint64) (*hull, dice) {
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	t, round := trades[seed%uint64(len(trades))], seed/uint64(len(trades))
	h := &hull{trade: t, shaped: round%2 == 1, class: pick(d, 1, 2), offshore: d.oneIn(2), compartments: pick(d, 1, 2)}
	switch t {
	case sloop:
		h.buildSloop(d)
	case catamaran:
		h.buildCatamaran(d)
	default:
		h.buildShip(d)
	}
	h.intact = h.bare
	if t == timber {
		h.stowTimber(d)
	}
	if !d.oneIn(4) {
		h.opening = &point{h.breadth * d.between(0.1, 0.4), h.depth + h.breadth*d.between(0.05, 0.25)}
	}
	if t == sloop && d.oneIn(3) { // a port in her side
		h.opening = &point{h.breadth / 2, h.depth * d.between(0.7, 1)}
	}
	return h, d
}

func (h *hull) buildShip(d dice) {
	h.breadth = d.between(8, 32)
	h.length = h.breadth * d.between(5, 7)
	h.depth = h.breadth * d.between(0.42, 0.75)
	h.deepest = h.depth * d.between(0.55, 0.88)
	h.lightest = h.deepest * 0.45
	h.gambia = d.oneIn(3)
	h.weather = !h.gambia && !d.oneIn(3)
	flare := pick(d, 0, 0, d.between(0, 0.2))
	side, sharp := newSide(d, h.breadth/2, h.depth, flare)
	h.sharpBilge = sharp
	h.bare = prism(side).about(0)
	if h.shaped {
		h.shapeShip(d, side)
	}
	if h.trade != passenger {
		return
	}
	h.gambia = false
	h.deepest = h.depth * d.between(0.5, 0.7)
	h.lightest = h.deepest * 0.7
	if !d.oneIn(3) {
		wing := outboardOf(h.bare[0].outline, h.breadth*pick(d, -0.5, 0.2, 0.3))
		h.damaged = append(slices.Clone(h.bare), part{wing, -d.between(0.04, 0.15)})
		h.intermediate = d.oneIn(4)
	}
}

// stowTimber counts three quarters of the stow as buoyant (IS Code B 3.5.3).
func (h *hull) stowTimber(d dice) {
	h.lightest = h.deepest * 0.7
	h.stowHeight = min(h.breadth*d.between(0.12, 0.3), 0.7*h.deepest)
	h.stowWeight = stowShare * h.length * h.breadth * h.stowHeight * d.between(0.4, 0.55)
	stow := rectangle(h.breadth/2, h.depth, h.depth+h.stowHeight)
	h.intact = append(slices.Clone(h.bare), part{stow, 0.75 * stowShare})
}

func (h *hull) buildSloop(d dice) {
	h.length = d.between(8, 14.5)
	h.breadth = h.length * d.between(0.25, 0.34)
	h.depth = h.breadth * d.between(0.42, 0.6)
	h.deepest = h.depth * d.between(0.3, 0.45)
	h.lightest = h.deepest * 0.75
	side, _ := newSide(d, h.breadth/2, h.depth, d.between(0.05, 0.3))
	coachroof := rectangle(h.breadth*0.3, h.depth, h.depth+d.between(0.2, 0.5))
	drawn := prism(side)
	if h.shaped {
		drawn = h.yachtLines(d, side)
	}
	h.bare = append(drawn.about(0), part{coachroof, d.between(0.2, 0.5)})
	if h.shaped && d.oneIn(2) {
		h.hangKeels(h.length*d.between(0.05, 0.12), h.breadth/30, 0.2, 0)
	}
}

func (h *hull) buildCatamaran(d dice) {
	h.length = d.between(9, 14.5)
	h.breadth = h.length * d.between(0.4, 0.55)
	h.depth = h.length * d.between(0.12, 0.17)
	h.deepest = h.depth * d.between(0.3, 0.48)
	h.lightest = h.deepest * 0.75
	h.offshore = h.offshore || h.class == 2 // a sheltered boat of class 2 needs no curve
	h.emersionGiven = d.oneIn(2)
	half := h.breadth * d.between(0.07, 0.12)
	centre := h.breadth/2 - half
	side, _ := newSide(d, half, h.depth, d.between(0, 0.3))
	bridge := rectangle(centre-half, 0.75*h.depth, h.depth)
	drawn := prism(side)
	if h.shaped && d.oneIn(3) {
		side = h.knuckled(d, side)
	}
	if h.shaped {
		drawn = h.yachtLines(d, side)
	}
	h.weatherHull = drawn.about(-centre)
	h.bare = slices.Concat(drawn.about(centre), h.weatherHull, body{{bridge, 0.5}})
	if h.shaped && d.oneIn(2) {
		h.hangKeels(h.length*d.between(0.02, 0.05), half/6, 0.25, -centre, centre)
	}
	if h.class == 1 && h.offshore {
		midship := h.bare[0]
		h.damaged = append(slices.Clone(h.bare), part{midship.outline, -min(d.between(0.1, 0.3), midship.share)})
	}
}

// newSide draws the starboard side from keel to deck: a box, a chine or a round bilge.
// flare is the share of her breadth at the deck that is lost at the bilge.
func newSide(d dice, half, depth, flare float64) (side []point, sharp bool) {
	bilge := half * (1 - flare)
	side = []point{{0, 0}}
	switch pick(d, "box", "chine", "round", "round") {
	case "box":
		side, sharp = append(side, point{bilge, 0}), true
	case "chine":
		side, sharp = append(side, point{bilge, depth * d.between(0.04, 0.22)}), true
	default:
		const facets = 8
		radius := min(bilge, depth) * d.between(0.1, 0.6)
		for i := range facets + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * float64(i) / facets)
			side = append(side, point{bilge - radius + radius*sin, radius - radius*cos})
		}
	}
	return append(side, point{half, depth}), sharp
}

// mirrored is a whole outline about a centreline.
func mirrored(side []point, centre float64) (outline []point) {
	for _, p := range side {
		outline = append(outline, point{centre + p.y, p.z})
	}
	for _, p := range slices.Backward(side[1:]) {
		outline = append(outline, point{centre - p.y, p.z})
	}
	return outline
}

func rectangle(half, bottom, top float64) []point {
	return []point{{-half, bottom}, {half, bottom}, {half, top}, {-half, top}}
}

// outboardOf is what lies to starboard of a bulkhead.
func outboardOf(outline []point, bulkhead float64) (wing []point) {
	for i, p := range outline {
		q := outline[(i+1)%len(outline)]
		if p.y >= bulkhead {
			wing = append(wing, p)
		}
		if (p.y >= bulkhead) != (q.y >= bulkhead) {
			wing = append(wing, point{bulkhead, p.z + (q.z-p.z)*(bulkhead-p.y)/(q.y-p.y)})
		}
	}
	return wing
}

// afloat is the exact hull at one displacement.
type afloat struct {
	*hull
	displacement, draught, km float64
	kn, damagedKN             curve
	flooding, damagedFlooding float64
	edge                      float64 // the heel that puts the deck edge under
	emersion                  float64 // the heel that lifts her weather hull clear
}

func (h *hull) floatAt(displacement float64) *afloat {
	area := displacement / h.weightOf(1)
	a := &afloat{
		hull: h, displacement: displacement,
		draught:  h.bare.float(0, area, 0).level,
		km:       h.bare.km(area),
		kn:       h.intact.kn(area, h.lastAngle()),
		flooding: h.floods(h.intact, area),
		edge:     h.intact.immerses(h.deckEdge(), area),
	}
	if h.emersionGiven {
		a.emersion = bisect(0, 90, func(heel float64) bool { return h.weatherHull.clip(heel, h.bare.float(heel, area, 0).level).area > 0 })
	}
	if h.damaged != nil {
		a.damagedKN = h.damaged.kn(area, h.lastAngle())
		a.damagedFlooding = h.floods(h.damaged, area)
	}
	return a
}

func (h *hull) floods(b body, area float64) float64 {
	if h.opening == nil {
		return h.lastAngle()
	}
	return b.immerses(*h.opening, area)
}
